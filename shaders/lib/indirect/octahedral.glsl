// A unit vector as two numbers. Cigolle et al. 2014, "A Survey of Efficient Representations for Independent Unit Vectors".

vec2 foldedOut(vec2 v) {
    return (1.0 - abs(v.yx)) * (2.0 * step(0.0, v) - 1.0);
}

vec2 toOctahedral(vec3 n) {
    vec2 v = n.xy / max(abs(n.x) + abs(n.y) + abs(n.z), 1e-20);
    return n.z < 0.0 ? foldedOut(v) : v;
}

vec3 fromOctahedral(vec2 v) {
    float z = 1.0 - abs(v.x) - abs(v.y);
    return normalize(vec3(z < 0.0 ? foldedOut(v) : v, z));
}
