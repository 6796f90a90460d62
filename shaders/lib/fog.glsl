// What lies between the eye and a surface. The twin of render/shading/fog.cpp.
#ifdef FOG
uniform vec3 uFogColor;
uniform float uFogDensity;
uniform vec4 uFogOrigin; // The eye; for a parallel view, the plane whose product with a point is its distance.

// For a premultiplied colour.
vec4 fogged(vec4 color, vec3 position) {
    float away = uEye.w == 0.0 ? max(dot(uFogOrigin, vec4(position, 1.0)), 0.0) : distance(uFogOrigin.xyz, position);
#ifdef FOG_LINEAR
    float clearness = saturate(1.0 - uFogDensity * away);
#else
    float clearness = exp(-uFogDensity * away);
#endif
    return vec4(mix(uFogColor * color.a, color.rgb, clearness), color.a);
}
#endif
