// What each vertex hands to the pixels. The including stage defines VARYING as `in` or `out`.
#include "lib/lighting/model.glsl"

VARYING vec3 vPosition;
VARYING vec3 vNormal;
VARYING vec2 vUv;
#if HAS_VERTEX_COLORS
VARYING vec3 vColor;
#endif
#if LIGHT_PER_VERTEX
VARYING Terms vFrontTerms[LIGHT_COUNT];
#if TWO_SIDED
// A vertex cannot know from which side its faces will be seen.
VARYING Terms vBackTerms[LIGHT_COUNT];
#endif
#endif
