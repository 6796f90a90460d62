// No lighting at all: a surface shows its albedo.
#include "lib/lighting/model.glsl"

Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    return Reflection(vec3(0.0), vec3(0.0));
}

float diffuseReflectance(BrdfInput p) {
    return 1.0;
}

SpecularLobe specularLobe(BrdfInput p) {
    return SpecularLobe(vec3(0.0), 1.0);
}
