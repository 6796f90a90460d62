// A vertex in the scene's unit space, as it passes from the mesh through tessellation.
struct Vertex {
    vec3 position;
    vec3 normal;
    vec3 faceCentroid;
    vec4 color;
    vec2 uv;
    vec4 tangent;         // Along +u. The bitangent is w * cross(normal, tangent).
    vec3 uGradient;
    vec3 vGradient;
    float uvUnit;         // The length that one unit of uv covers.
    float scale;          // How lengths grow from the mesh to the scene, on average.
    vec3 objectPosition;  // For the generated mappings and the solid textures.
    vec3 objectNormal;
#ifndef MAPPING_UV
    mat3 gradientToScene; // From object space.
#endif
#ifdef UV_PAIRS
    vec4 moreUvs[UV_PAIRS]; // The other sets that the maps read, two to each.
#endif
#ifdef RELIEF_DISPLACEMENT
    vec3 displacement;    // What it sinks against, for a depth of one unit of uv.
    vec3 objectDirection; // That direction in object space.
    vec3 seam;            // z is 1 on a seam, where the height is that at the uv in xy.
#endif
};
