// The scene's depths, as a rasteriser would give them.
uniform sampler2D uDepths;
uniform float uNearOverFar; // 1 unless the depths are even ones, as lib/stored_depth.glsl leaves them.

float sceneDepth() {
    float depth = texelFetch(uDepths, ivec2(gl_FragCoord.xy), 0).r;
    return depth / (uNearOverFar + depth * (1.0 - uNearOverFar));
}

// As a share of the picture. What was behind the camera has come from far outside.
vec2 motionBetween(vec4 lastClip, vec4 clip) {
    return lastClip.w > 0.0 ? 0.5 * (clip.xy / clip.w - lastClip.xy / lastClip.w) : vec2(8.0);
}
