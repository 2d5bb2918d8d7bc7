package dev.foyer.test;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.util.ReflectionUtils;

/** Decides which test classes get the embedded provider. */
final class EmbeddingFactory implements ContextCustomizerFactory {

    /** By name, because Boot 3 and Boot 4 keep it in different packages. {@code @WebMvcTest} carries it too. */
    private static final Set<String> MOCK_MVC = Set.of(
            "org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc",
            "org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc");

    @Override
    public @Nullable ContextCustomizer createContextCustomizer(
            Class<?> test, List<ContextConfigurationAttributes> attributes) {
        WithEmbeddedProvider stated = TestContextAnnotationUtils.findMergedAnnotation(test, WithEmbeddedProvider.class);
        return (stated != null ? stated.enabled() : impliesIt(test)) ? new Embedding() : null;
    }

    private static boolean impliesIt(Class<?> test) {
        MergedAnnotations annotations = MergedAnnotations.from(test, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return MOCK_MVC.stream().anyMatch(annotations::isPresent)
                || annotations.isPresent(WithOAuthUser.class)
                || Arrays.stream(ReflectionUtils.getAllDeclaredMethods(test))
                        .anyMatch(method -> AnnotatedElementUtils.hasAnnotation(method, WithOAuthUser.class))
                || (TestContextAnnotationUtils.searchEnclosingClass(test) && impliesIt(test.getEnclosingClass()));
    }
}
