#include "material/normal_maps.h"

namespace shadelab {

Image normalsOfHeights(const TextureMap& heights, float depth) {
    const Image& image = heights.texture->image();
    const auto heightAt = [&](ivec2 pixel) {
        for (const int axis : {0, 1}) {
            const int size = image.size()[axis];
            pixel[axis] = heights.wrap[axis] == Wrap::Repeat ? (pixel[axis] + size) % size
                                                             : glm::clamp(pixel[axis], 0, size - 1);
        }
        return heights.valueOf(image.at(pixel.x, pixel.y)).r;
    };
    Image normals(image.size(), 3, SampleType::Byte);
    parallelForPixels(image.size(), [&](int x, int y) {
        // Rows run against v.
        const vec2 rise(heightAt({x + 1, y}) - heightAt({x - 1, y}),
                        heightAt({x, y - 1}) - heightAt({x, y + 1}));
        const vec2 slope = rise / 2.0F * vec2(image.size()) * depth;
        normals.set(x, y, vec4(0.5F + 0.5F * glm::normalize(vec3(-slope, 1)), 1));
    });
    return normals;
}

Image withGreenFlipped(Image normals) {
    parallelForPixels(normals.size(), [&](int x, int y) {
        const vec4 pixel = normals.at(x, y);
        normals.set(x, y, vec4(pixel.r, 1 - pixel.g, pixel.b, pixel.a));
    });
    return normals;
}

} // namespace shadelab
