package dev.foyer.core.provider;

/** What a provider can encrypt for a client. */
public enum EncryptedReply {
    ID_TOKEN,
    USERINFO,
    JARM
}
