package com.example.shop;

class MemoryTest extends SessionLife {}
