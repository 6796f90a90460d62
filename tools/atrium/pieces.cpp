#include "tools/atrium/pieces.h"

#include "tools/noise.h"

namespace shadelab::generate::piece {

Shape column() {
    constexpr float kFlutes = 16;
    const auto shaft = [](vec2 uv) {
        const float angle = 2 * kPiF * glm::fract(uv.x);
        const float radius = (0.24F - 0.04F * uv.y * uv.y) * (1 + 0.045F * std::cos(kFlutes * angle));
        return vec3(radius * std::sin(angle), glm::mix(0.34F, kColumn - 0.4F, uv.y),
                    radius * std::cos(angle));
    };
    const float neck = kColumn - 0.42F;
    Shape shape;
    shape.box({-0.36F, 0, -0.36F}, {0.36F, 0.14F, 0.36F})
        .lathe(32, {{0.3F, 0.14F},
                    {0.34F, 0.17F},
                    {0.34F, 0.21F},
                    {0.28F, 0.25F},
                    {0.3F, 0.29F},
                    {0.29F, 0.33F},
                    {0.2F, 0.36F}})
        .sheet({96, 6}, shaft)
        .lathe(32, {{0.18F, neck},
                    {0.24F, neck + 0.02F},
                    {0.24F, neck + 0.06F},
                    {0.21F, neck + 0.08F},
                    {0.23F, neck + 0.18F},
                    {0.32F, neck + 0.26F},
                    {0.32F, neck + 0.3F}})
        .box({-0.36F, kColumn - 0.12F, -0.36F}, {0.36F, kColumn, 0.36F});
    return shape;
}

Shape arch() {
    constexpr int kSteps = 24;
    constexpr float kRadius = 1.22F;
    constexpr float kHalf = 0.28F; // Of its thickness.
    const auto onCurve = [](float share, float radius, float z) {
        return vec3(-radius * std::cos(kPiF * share), kColumn + radius * std::sin(kPiF * share), z);
    };
    Shape shape;
    shape.sheet({kSteps, 1}, [&](vec2 uv) { return onCurve(uv.x, kRadius, glm::mix(-kHalf, kHalf, uv.y)); });
    for (const float side : {-1.0F, 1.0F}) {
        const auto upTo = [&](const vec3& from, const vec3& to) {
            const vec3 a = side > 0 ? from : to;
            const vec3 b = side > 0 ? to : from;
            shape.quad({a, b, {b.x, kStorey, b.z}, {a.x, kStorey, a.z}});
        };
        const float z = side * kHalf;
        upTo({-kBay / 2, kColumn, z}, {-kRadius, kColumn, z});
        upTo({kRadius, kColumn, z}, {kBay / 2, kColumn, z});
        for (int i = 0; i < kSteps; ++i) {
            upTo(onCurve(static_cast<float>(i) / kSteps, kRadius, z),
                 onCurve(static_cast<float>(i + 1) / kSteps, kRadius, z));
        }
        // A moulding round the opening.
        shape.sheet({kSteps, 4}, [&](vec2 uv) {
            return onCurve(side > 0 ? uv.x : 1 - uv.x, kRadius + 0.18F * uv.y,
                           z + side * 0.05F * std::sin(kPiF * uv.y));
        });
    }
    return shape;
}

Shape baluster() {
    return Shape().lathe(12, {{0.06F, 0},
                              {0.06F, 0.06F},
                              {0.035F, 0.1F},
                              {0.07F, 0.2F},
                              {0.08F, 0.28F},
                              {0.06F, 0.4F},
                              {0.035F, 0.56F},
                              {0.03F, 0.68F},
                              {0.05F, 0.72F},
                              {0.035F, 0.76F},
                              {0.06F, 0.84F}});
}

Shape banner() {
    return Shape().sheet({40, 24}, [](vec2 uv) {
        const float hanging = 1 - uv.y;
        const float folds = std::sin(22 * uv.x + 2.5F * hanging) + 0.5F * std::sin(37 * uv.x - 3 * hanging);
        const float drop = 3.0F - 0.5F * std::abs(uv.x - 0.5F);
        return vec3(1.3F * (uv.x - 0.5F) * (1 - 0.08F * hanging), -drop * hanging,
                    folds * (0.01F + 0.05F * hanging));
    });
}

Shape pot() {
    return Shape().lathe(40, {{0.26F, 0},
                              {0.3F, 0.05F},
                              {0.42F, 0.3F},
                              {0.46F, 0.5F},
                              {0.43F, 0.62F},
                              {0.48F, 0.66F},
                              {0.48F, 0.71F},
                              {0.41F, 0.71F},
                              {0.39F, 0.6F}});
}

Shape vase() {
    std::vector<vec2> outline;
    for (int i = 0; i <= 20; ++i) {
        const float share = static_cast<float>(i) / 20;
        outline.emplace_back(0.17F + 0.11F * std::sin(6.2F * share - 0.4F) - 0.02F * share, 0.85F * share);
    }
    return Shape().lathe(40, outline);
}

Shape trunk() {
    return Shape().lathe(10, {{0.08F, 0.55F}, {0.05F, 0.8F}, {0.04F, 1.6F}, {0.03F, 2.2F}, {0, 2.5F}});
}

Shape sprig(int leaves, float length, float spread) {
    Shape shape;
    for (int i = 0; i < leaves; ++i) {
        const auto random = [&](int seed) { return hashed({i, leaves}, seed) - 0.5F; };
        const vec3 stem(spread * random(0), length * (random(1) + 0.5F), spread * random(2));
        const mat3 frame = frameAround(glm::normalize(vec3(random(3), random(4) + 0.2F, random(5))));
        shape.sheet({1, 2}, [&](vec2 uv) {
            return stem + frame * vec3(0.1F * (uv.x - 0.5F), 0.04F * uv.y * uv.y, 0.17F * uv.y);
        });
    }
    return shape;
}

Shape ball(int sides, float radius) {
    std::vector<vec2> outline;
    for (int i = 0; i <= sides / 2; ++i) {
        const float angle = 2 * kPiF * static_cast<float>(i) / static_cast<float>(sides);
        outline.emplace_back(i % (sides / 2) == 0 ? 0 : radius * std::sin(angle), -radius * std::cos(angle));
    }
    return Shape().lathe(sides, outline);
}

Shape ring(ivec2 cells, float radius, float thickness) {
    return Shape().sheet(cells, [&](vec2 uv) {
        const vec2 angles = 2 * kPiF * glm::fract(uv);
        const float out = radius + thickness * std::cos(angles.y);
        return vec3(out * std::cos(angles.x), out * std::sin(angles.x), thickness * std::sin(angles.y));
    });
}

Shape lampFrame() {
    return Shape()
        .lathe(12, {{0, -0.13F}, {0.02F, -0.1F}, {0.05F, -0.055F}})
        .lathe(12, {{0.05F, 0.05F}, {0.11F, 0.06F}, {0.04F, 0.13F}, {0.008F, 0.17F}, {0.008F, 1.1F}});
}

Shape bench() {
    return Shape()
        .box({-0.9F, 0.4F, -0.24F}, {0.9F, 0.47F, 0.24F})
        .box({-0.8F, 0, -0.2F}, {-0.7F, 0.4F, 0.2F})
        .box({0.7F, 0, -0.2F}, {0.8F, 0.4F, 0.2F});
}

} // namespace shadelab::generate::piece
