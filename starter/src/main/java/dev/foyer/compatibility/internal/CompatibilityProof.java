package dev.foyer.compatibility.internal;

import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.compatibility.internal.chain.MissingClients;
import dev.foyer.core.client.ClientDirectory;
import dev.foyer.web.internal.method.Unenforceable;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpSessionListener;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.Environment;
import org.springframework.security.core.session.SessionRegistry;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.endpoint.OAuth2AccessTokenResponseClient;
import org.springframework.security.oauth2.client.endpoint.OAuth2AuthorizationCodeGrantRequest;
import org.springframework.security.oauth2.client.endpoint.OAuth2RefreshTokenGrantRequest;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.userinfo.OAuth2UserService;
import org.springframework.security.oauth2.client.web.AuthorizationRequestRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.client.web.OAuth2LoginAuthenticationFilter;
import org.springframework.security.oauth2.jwt.JwtDecoderFactory;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.session.ConcurrentSessionFilter;

/** Fails start-up for each part of the app that {@code oauth2Login} used and Foyer would pass over. */
record CompatibilityProof(
        ConfigurableListableBeanFactory beans, Environment environment, FoyerSettings settings, Set<String> logins)
        implements SmartInitializingSingleton {

    private static final Logger log = LoggerFactory.getLogger(CompatibilityProof.class);
    private static final String PROVIDERS = "foyer.providers.<id>.";
    private static final String CLIENT_AUTH =
            "Use " + PROVIDERS + "token-auth-style, private-key and extra-token-params, and foyer.http.";
    private static final String ENDING = "Use foyer.session.max-per-person, and the UserSessions bean.";
    private static final String KEPT_BY_FOYER =
            "Foyer supplies that bean. Tokens are shared by foyer.store.type, and outlive a login as connected accounts.";

    private static final Map<ResolvableType, String> COUNTERPARTS = Map.of(
            ResolvableType.forClass(OAuth2UserService.class),
            "Use a UserMapper bean, or " + PROVIDERS + "claims.",
            ResolvableType.forClass(OAuth2AuthorizationRequestResolver.class),
            "Use " + PROVIDERS + "extra-auth-params and forward-params, or LoginOptions.",
            ResolvableType.forClass(AuthorizationRequestRepository.class),
            "Unfinished logins are shared by foyer.store.type.",
            ResolvableType.forClass(JwtDecoderFactory.class),
            "Use " + PROVIDERS + "allowed-algs, trusted-audiences, leeway and allow.",
            responseClientOf(OAuth2AuthorizationCodeGrantRequest.class),
            CLIENT_AUTH,
            responseClientOf(OAuth2RefreshTokenGrantRequest.class),
            CLIENT_AUTH,
            ResolvableType.forClass(SessionRegistry.class),
            ENDING,
            ResolvableType.forClass(OAuth2AuthorizedClientService.class),
            KEPT_BY_FOYER,
            ResolvableType.forClass(OAuth2AuthorizedClientRepository.class),
            KEPT_BY_FOYER);

    @Override
    public void afterSingletonsInstantiated() {
        Map<String, String> problems = new TreeMap<>();
        COUNTERPARTS.forEach((type, counterpart) -> Stream.of(beans.getBeanNamesForType(type))
                .filter(name -> !name.equals("foyerSessionClients"))
                .forEach(name -> problems.put(
                        "The " + type.toClass().getSimpleName() + " bean " + name,
                        "would have no effect on logins. Remove it. " + counterpart)));
        checkRegistrations(problems);
        checkChains(problems);
        checkUsersOfHttpSessions(problems);
        if (beans.containsBean("springSessionRepositoryFilter") && !environment.containsProperty("foyer.store.type")) {
            problems.put(
                    "foyer.store.type",
                    "is unset, and Spring Session does not hold Foyer's logins. Set it to redis or jdbc; or to memory for one node.");
        }
        if (beans.getBeanNamesForType(ClientDirectory.class).length > 0) {
            problems.put(
                    "foyer.compatibility",
                    "cannot be on beside a ClientDirectory, since a customer's provider could claim any name and authority. Move to OAuthUser first.");
        }
        if (!beans.containsBeanDefinition("foyerEngine")) {
            problems.put(
                    "The app's own OAuthEngine bean",
                    "has providers that foyer.compatibility cannot see. Remove it, and declare them as OAuthClient beans.");
        }
        Unenforceable.throwIfAny(problems);
    }

    /** Tests often have a repository of their own, to keep Boot from calling the provider. */
    private void checkRegistrations(Map<String, String> problems) {
        Set<String> known = settings.clients().stream()
                .map(client -> client.provider().id())
                .collect(Collectors.toSet());
        for (String name : beans.getBeanNamesForType(ClientRegistrationRepository.class)) {
            if (name.equals("foyerClientRegistrations")) {
                continue;
            }
            if (beans.getBean(name) instanceof Iterable<?> all
                    && StreamSupport.stream(all.spliterator(), false)
                            .allMatch(each -> each instanceof ClientRegistration one
                                    && known.contains(one.getRegistrationId()))) {
                log.warn(
                        "Logins follow the settings, and not the ClientRegistrationRepository bean {}. Remove it.",
                        name);
            } else {
                problems.put(
                        "The ClientRegistrationRepository bean " + name,
                        "has registrations that Foyer cannot see. Move them to foyer.providers, or declare them as OAuthClient beans.");
            }
        }
    }

    /** An {@code HttpSession} that is ended from outside its browser's request leaves the login as it is. */
    private void checkUsersOfHttpSessions(Map<String, String> problems) {
        if (beans.containsBean("sessionRepository")) {
            Stream.of(beans.getDependentBeans("sessionRepository"))
                    .filter(this::isTheApps)
                    .forEach(name -> problems.put(
                            "The bean " + name,
                            "uses Spring Session's repository, which does not hold Foyer's logins. " + ENDING));
        }
        Stream.of(beans.getBeanNamesForType(HttpSessionListener.class))
                .filter(this::isTheApps)
                .forEach(name ->
                        log.warn("The HttpSessionListener {} neither sees logins nor can end them. {}", name, ENDING));
    }

    private boolean isTheApps(String bean) {
        Class<?> type = beans.containsBeanDefinition(bean) ? beans.getType(bean) : null;
        return type != null && !type.getName().startsWith("org.springframework.");
    }

    private void checkChains(Map<String, String> problems) {
        boolean hasFoyer = false;
        for (Map.Entry<String, SecurityFilterChain> chain :
                beans.getBeansOfType(SecurityFilterChain.class).entrySet()) {
            String name = "The SecurityFilterChain " + chain.getKey();
            for (Filter filter : chain.getValue().getFilters()) {
                hasFoyer |= filter instanceof MissingClients;
                if (filter instanceof OAuth2LoginAuthenticationFilter) {
                    problems.put(
                            name,
                            "still has oauth2Login(). Replace it by with(FoyerConfigurer.foyer(), Customizer.withDefaults()).");
                } else if (filter.getClass().getSimpleName().equals("OidcBackChannelLogoutFilter")) {
                    problems.putIfAbsent(
                            name, "still has oidcLogout(). Remove it: Foyer serves /logout/connect/back-channel/<id>.");
                } else if (filter instanceof ConcurrentSessionFilter) {
                    problems.putIfAbsent(name, "has maximumSessions(), which cannot end Foyer's. Remove it. " + ENDING);
                }
            }
        }
        if (!hasFoyer && !logins.isEmpty()) {
            problems.put(
                    "foyer.compatibility",
                    "is on, but no SecurityFilterChain has Foyer's login. Replace oauth2Login() by with(FoyerConfigurer.foyer(), Customizer.withDefaults()).");
        }
    }

    private static ResolvableType responseClientOf(Class<?> grant) {
        return ResolvableType.forClassWithGenerics(OAuth2AccessTokenResponseClient.class, grant);
    }
}
