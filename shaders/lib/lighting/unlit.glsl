// No lighting at all: a surface shows its albedo.
#pragma once
#include "lib/lighting/model.glsl"

FN Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    return Reflection(vec3(0.0f), vec3(0.0f));
}

FN float diffuseReflectance(BrdfInput p) {
    return 1.0f;
}

FN SpecularLobe specularLobe(BrdfInput p) {
    return SpecularLobe(vec3(0.0f), 1.0f);
}
