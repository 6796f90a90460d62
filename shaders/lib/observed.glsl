// For an observer's picture: dims what the camera that it observes clips or culls.

uniform mat4 uToObservedClip;
uniform vec4 uObservedCenter; // Where its rays come from; w is 0 for a parallel view.
uniform float uCulledSide;    // 1 if it skips fronts, -1 if backs, and 0 if neither.
uniform float uObservedReach; // 0 for no limit.
uniform vec3 uDimColor;

// How far out the pixel is: 1 on the frustum.
float observedExtent() {
    vec4 clip = uToObservedClip * vec4(vPosition, 1.0);
    return clip.w > 0.0 ? max(abs(clip.x), max(abs(clip.y), abs(clip.z))) / clip.w : 1e9;
}

bool isBeyondReach() {
    return uObservedReach > 0.0 && observedExtent() > uObservedReach;
}

vec4 dimmedIfUnseen(vec4 color) {
    vec3 front = cross(dFdx(vPosition), dFdy(vPosition)) * (gl_FrontFacing ? 1.0 : -1.0);
    bool isCulled = uCulledSide * dot(front, uObservedCenter.xyz - uObservedCenter.w * vPosition) > 0.0;
    float grey = min(dot(color.rgb, vec3(1.0 / 3.0)), 1.0);
    return isCulled || observedExtent() > 1.0 ? vec4(mix(uDimColor * color.a, vec3(grey), 0.16), color.a) : color;
}
