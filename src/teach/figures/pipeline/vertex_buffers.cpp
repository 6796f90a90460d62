#include "base/algorithm.h"
#include "teach/figures/pixel_grid.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr std::array<dvec2, 5> kHouse = {{{-0.6, -0.8}, {0.6, -0.8}, {0.6, 0.2}, {-0.6, 0.2}, {0, 0.85}}};
constexpr std::array<vec3, 5> kHouseColors = {
    {{0.2F, 0.5F, 1}, {0.2F, 0.8F, 0.4F}, {1, 0.8F, 0.2F}, {0.9F, 0.4F, 0.9F}, {1, 0.3F, 0.2F}}};
constexpr std::array<int, 9> kHouseIndices = {0, 1, 2, 0, 2, 3, 3, 2, 4};
constexpr int kVertexBytes = 5 * sizeof(float);
constexpr float kBufferRow = 2;

void drawHouse(Figure& figure, const Plot& plot, const std::vector<dvec2>& points, size_t chosen) {
    for (const size_t triangle : {(chosen + 1) % 3, (chosen + 2) % 3, chosen}) {
        const int* index = &kHouseIndices[3 * triangle];
        const PlaneTriangle corners = {points[index[0]], points[index[1]], points[index[2]]};
        const mat3 colors(kHouseColors[index[0]], kHouseColors[index[1]], kHouseColors[index[2]]);
        figure.canvas.fill(plot(corners), [&](vec2 place) {
            return colors * vec3(barycentricWeights(corners, plot.pointAt(place))) *
                   (triangle == chosen ? 1 : 0.5F);
        });
        figure.canvas.outline(plot(corners), {kPlotText, triangle == chosen ? 0.2F : 0.07F});
    }
    for (size_t i = 0; i < points.size(); ++i) {
        figure.canvas.label(plot(points[i] + 0.13 * normalizeOr(points[i], dvec2(0, 1))), std::to_string(i),
                            {kPlotText, 1.3F, kCentered, true});
    }
}

void drawVertexRow(Figure& figure, size_t row, const dvec2& point, const vec3& color, bool isRead) {
    const float y = 6.2F + kBufferRow * static_cast<float>(row);
    figure.canvas.plate({{30.6F, y - 0.9F}, {53, y + 0.9F}}, isRead ? kPlotGrid : kPlotCard);
    figure.canvas.text({29.8F, y}, std::to_string(row),
                       {isRead ? kPlotColorOfB : kPlotDimText, 1.15F, kRightAligned, true});
    const std::array<double, 5> values = {point.x, point.y, color.r, color.g, color.b};
    for (size_t i = 0; i < values.size(); ++i) {
        figure.canvas.text({34.4F + 4.4F * static_cast<float>(i), y}, formatFixed(values[i], 2),
                           {i < 2 ? kPlotText : glm::mix(color, vec3(1), 0.3F), 1.1F, kRightAligned});
    }
}

void drawIndexRows(Figure& figure, size_t chosen) {
    for (size_t i = 0; i < kHouseIndices.size(); ++i) {
        const bool isRead = i / 3 == chosen;
        const vec2 center = vec2(58.6F, 6.2F) + vec2(i % 3, i / 3) * vec2(3.4F, kBufferRow);
        figure.canvas.plate(Box::around(center, {3.2F, 1.8F}), isRead ? kPlotGrid : kPlotCard);
        figure.canvas.text(center, std::to_string(kHouseIndices[i]),
                           {isRead ? kPlotColorOfB : kPlotDimText, 1.15F, kCentered, true});
    }
}

} // namespace

void drawVertexBuffers(Figure& figure) {
    const Plot plot = Plot::around({{1, 3}, {26.5F, 28.5F}}, dvec2(0), 1.1);
    figure.heading({1, 1.6F}, "The mesh");
    figure.grid(plot, dvec2(0.5));
    const std::vector<dvec2> points = figure.points("vertex", plot, kHouse, kPlotText, 0.05);
    const bool isIndexed =
        figure.choice("mode", buttonsAt({1, 33}, 25.5F), {"With indices", "Without indices"}) == 0;
    const auto chosen =
        static_cast<size_t>(figure.slider("triangle", sliderAt({1, 29.8F}, 25.5F), "Triangle", 1, {0, 2, 1}));
    drawHouse(figure, plot, points, chosen);

    figure.heading({29, 1.6F}, "Vertex buffer (VBO)");
    for (int i = 0; i < 5; ++i) {
        figure.canvas.text({33.6F + 4.4F * static_cast<float>(i), 4.2F}, std::string(1, "xyrgb"[i]),
                           {kPlotDimText, 1.1F, kRightAligned});
    }
    const size_t rows = isIndexed ? points.size() : kHouseIndices.size();
    for (size_t row = 0; row < rows; ++row) {
        const size_t vertex = isIndexed ? row : kHouseIndices[row];
        const bool isRead =
            isIndexed ? contains(std::span(kHouseIndices).subspan(3 * chosen, 3), static_cast<int>(row))
                      : row / 3 == chosen;
        drawVertexRow(figure, row, points[vertex], kHouseColors[vertex], isRead);
    }

    figure.heading({57, 1.6F}, "Index buffer");
    isIndexed ? drawIndexRows(figure, chosen)
              : figure.note({57, 5.4F}, 14, "None. Every three rows of the vertex buffer are one triangle.");
    const size_t bytes = rows * kVertexBytes + (isIndexed ? kHouseIndices.size() * sizeof(uint16_t) : 0);
    figure.reading({57, 14}, "Memory in all", fmt::format("{} bytes", bytes), kPlotColorOfB);

    figure.heading({29, 26.4F}, "Vertex array (VAO): how to read the buffer");
    figure.canvas.plate({{29, 27.8F}, {71, 34.6F}}, kPlotCard);
    figure.canvas.text({30, 29.2F}, "Attribute 0, the position: 2 floats, from byte 0 of each row.",
                       {.size = 1.15F});
    figure.canvas.text({30, 31.2F}, "Attribute 1, the colour: 3 floats, from byte 8 of each row.",
                       {.size = 1.15F});
    figure.canvas.text({30, 33.2F}, fmt::format("The stride: a new row begins every {} bytes.", kVertexBytes),
                       {.size = 1.15F});
}

} // namespace shadelab
