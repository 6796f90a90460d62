// Runs before a user's fragment shader that has no vertex shader beside it.
in vec3 aPosition;
in vec3 aNormal;
in vec2 aUv;
in vec4 aTangent;
in vec4 aColor;

uniform mat4 uModel;
uniform mat4 uView;
uniform mat4 uProjection;
uniform mat3 uNormalMatrix;

out vec3 vPosition;
out vec3 vNormal;
out vec4 vTangent;
out vec2 vUv;
out vec4 vColor;

// A mesh may hold vectors of no length, which normalize() would make NaN.
vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-30));
}

void main() {
    vPosition = (uModel * vec4(aPosition, 1.0)).xyz;
    vNormal = unit(uNormalMatrix * aNormal);
    vTangent = vec4(unit(mat3(uModel) * aTangent.xyz), determinant(mat3(uModel)) < 0.0 ? -aTangent.w : aTangent.w);
    vUv = aUv;
    vColor = aColor;
    gl_Position = uProjection * (uView * vec4(vPosition, 1.0));
}
