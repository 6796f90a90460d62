#include "gl/bands.h"

#include "gl/state.h"

namespace shadelab::gl {
namespace {

dmat4 clipToBand(int first, int rows, int height) {
    constexpr double kRowsOfSlack = 4; // A line reaches beyond its triangle.
    const double scale = height / (rows + 2 * kRowsOfSlack);
    dmat4 toBand(1);
    toBand[1].y = scale;
    toBand[3].y = scale * (1 - (2.0 * first + rows) / height);
    return toBand;
}

} // namespace

void drawInBands(int mostPixels, const std::function<void(const dmat4&)>& draw,
                 const std::function<void()>& between) {
    glm::ivec4 viewport(0);
    glGetIntegerv(GL_VIEWPORT, &viewport.x);
    const ivec2 size(viewport.z, viewport.w);
    const int rows = glm::max(mostPixels / glm::max(size.x, 1), 1);
    if (rows >= size.y) {
        draw(dmat4(1));
        return;
    }
    for (int first = 0; first < size.y; first += rows) {
        const Scissor scissor({viewport.x, viewport.y + first}, {size.x, rows});
        draw(clipToBand(first, rows, size.y));
        glFlush();
        between();
    }
}

} // namespace shadelab::gl
