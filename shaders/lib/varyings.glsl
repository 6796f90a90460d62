// What each vertex hands to the pixels. The including stage defines VARYING as `in` or `out`.
// varyingVectorsOf() in engines/raster/surface_key.h counts them.

VARYING vec3 vPosition;
VARYING vec3 vNormal;
VARYING vec2 vUv;
VARYING vec3 vObjectPosition;
VARYING float vUvUnit;

#if AFFINE
// Uv and vObjectPosition come multiplied by this, which undoes the division by w. `noperspective` would do the
// same, but means nothing on a triangle that reaches behind the eye.
VARYING float vAffineScale;
#define UNSCALED(value) ((value) / vAffineScale)
#else
#define UNSCALED(value) (value)
#endif

#ifdef UV_PAIRS
VARYING vec4 vMoreUvs[UV_PAIRS];
#endif

#if HAS_VOLUME
flat VARYING float vScale;
#endif

#if HAS_VERTEX_COLORS
VARYING vec4 vColor;
#endif

#ifdef MAPPING_UV
VARYING vec4 vTangent;
VARYING vec3 vUGradient;
VARYING vec3 vVGradient;
#else
VARYING vec3 vObjectNormal;
flat VARYING mat3 vGradientToScene;
#endif

#if LIGHT_PER_VERTEX
// The weights of each light, as shared/brdf_input.glsl describes them. A .brdf file that takes a colour map has a second
// set, for an albedo of 0, and each pixel blends the two by its map.
// The binned lights together count as three more: a red, a green and a blue one.
const int WEIGHTS_IN_SET = LIGHT_COUNT + 3 * HAS_BINNED_LIGHTS;
VARYING vec3 vFrontWeights[WEIGHT_SETS * WEIGHTS_IN_SET];
#if TWO_SIDED
// A vertex cannot know from which side its faces will be seen.
VARYING vec3 vBackWeights[WEIGHT_SETS * WEIGHTS_IN_SET];
#endif
#endif
