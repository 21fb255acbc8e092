package org.robustls.core.plugin;

/** An extension point: its name and the service type under which its providers are registered. */
public record Kind<T>(String name, Class<? extends Provider<T>> providerType) {}
