// Rounds a depth as a buffer of other bits or another encoding would.
//
// The result is an even depth, from 0 on the near plane to 1 on the far, which a float holds finely enough for any of them.
#if SIMULATES_DEPTH
uniform float uNearOverFar;
uniform float uDepthSteps;
uniform int uLeastExponent;

// 1 less the window's z. It is its own inverse.
float reversedDepth(float depth) {
    return uNearOverFar * (1.0 - depth) / (uNearOverFar + depth * (1.0 - uNearOverFar));
}

float roundedDepth(float value) {
#ifdef DEPTH_REVERSED
    int exponent;
    frexp(value, exponent);
    float steps = ldexp(uDepthSteps, -max(exponent - 1, uLeastExponent));
#else
    float steps = uDepthSteps;
#endif
    return round(value * steps) / steps;
}
#endif

float storedDepth(vec3 position) {
    float depth = dot(uDepthPlane, vec4(position, 1.0));
#if SIMULATES_DEPTH
#ifdef DEPTH_W
    depth = roundedDepth(saturate(depth));
#else
    depth = reversedDepth(roundedDepth(reversedDepth(saturate(depth))));
#endif
    depth = min(depth, 0.9999999); // 1 is for the sky.
#endif
    return depth;
}
