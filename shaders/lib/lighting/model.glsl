// What a lighting model is. Each file in this folder defines
//
//     Terms reflectLight(vec3 N, vec3 V, vec3 L, Gloss gloss)
//
// for unit vectors along the normal, towards the eye and towards the light, with N.L above 0.
#include "lib/common.glsl"

struct Gloss {
    float shininess; // Ns, for the classic models.
    float alpha;     // The microfacets' slope.
    float grazing;   // The microfacets' reflectance at a grazing angle.
};

// The light reflected is albedo * x + Ks * y + z. Leaving the colours out lets Gouraud shading
// evaluate a model at the vertices and still apply textures at each pixel.
#define Terms vec3
