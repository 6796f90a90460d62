// Runs after a user's vertex shader that has no fragment shader beside it: Blinn's lighting, with the colour map and
// the first light's shadow. Each of vNormal, vUv and vColor is declared before this text if that shader gives it.
uniform mat4 shadelabPixelToWorld;
uniform vec3 uEye;
uniform int uLightCount;
uniform vec4 uLightPosition[8];
uniform vec3 uLightColor[8];
uniform vec3 uAmbient;
uniform vec3 uKd;
uniform vec3 uKs;
uniform float uNs;
uniform sampler2D uDiffuseMap;
uniform sampler2D uShadowMap;
uniform mat4 uLightMatrix;

out vec4 shadelabColor;

float firstLightSeen(vec3 position, vec3 faceNormal) {
    vec4 clip = uLightMatrix * vec4(position, 1.0);
    float texel = 2.0 * clip.w / (float(textureSize(uShadowMap, 0).x) * length(transpose(uLightMatrix)[0].xyz));
    clip = uLightMatrix * vec4(position + 3.0 * texel * faceNormal, 1.0);
    vec3 place = clip.xyz / clip.w * 0.5 + 0.5;
    float nearest = textureLod(uShadowMap, place.xy, 0.0).r;
    return clip.w > 0.0 && place == clamp(place, 0.0, 1.0) && nearest < place.z ? 0.0 : 1.0;
}

void main() {
    vec4 world = shadelabPixelToWorld * vec4(gl_FragCoord.xyz, 1.0);
    vec3 position = world.xyz / world.w;
    vec3 faceNormal = normalize(cross(normalize(dFdx(position)), normalize(dFdy(position))));
#ifdef HAS_vNormal
    vec3 N = normalize(gl_FrontFacing ? vNormal : -vNormal);
#else
    vec3 N = faceNormal;
#endif
    vec3 albedo = uKd;
#ifdef HAS_vUv
    albedo *= texture(uDiffuseMap, vUv).rgb;
#endif
#ifdef HAS_vColor
    albedo *= vColor.rgb;
#endif
    vec3 V = normalize(uEye - position);
    float seen = firstLightSeen(position, faceNormal);
    vec3 light = uAmbient * albedo;
    for (int i = 0; i < uLightCount; ++i) {
        vec3 L = normalize(uLightPosition[i].xyz - position * uLightPosition[i].w);
        if (dot(N, L) > 0.0) {
            float highlight = pow(max(dot(N, normalize(L + V)), 1e-20), uNs);
            light += (i == 0 ? seen : 1.0) * uLightColor[i] * (albedo * dot(N, L) + uKs * highlight);
        }
    }
    shadelabColor = vec4(light, 1.0);
}
