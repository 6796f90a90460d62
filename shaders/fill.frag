uniform vec4 uColor;

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = uColor;
}
