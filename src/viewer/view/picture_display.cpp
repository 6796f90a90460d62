#include "viewer/view/picture_display.h"

#include "measure/comparison.h"

namespace shadelab {

bool PictureDisplay::Picture::set(std::shared_ptr<const Image> image) {
    if (image == image_) {
        return false;
    }
    image_.reset();
    if (image) {
        gl::ensure(target_, {image->size()}).write(*image);
    } else {
        target_.reset();
    }
    image_ = std::move(image);
    return true;
}

void PictureDisplay::Picture::show(ivec2 corner, ivec2 size) const {
    const dvec2 scales = dvec2(size) / dvec2(image_->size());
    const ivec2 shown = glm::round(dvec2(image_->size()) * glm::min(scales.x, scales.y));
    target_->blitTo(0, corner + (size - shown) / 2, shown);
}

bool PictureDisplay::update(const DrawnView& view, const Versus& versus, bool flipped, bool hidesButtons) {
    const auto pictureOf = [&](const DrawnSide& side) {
        return hidesButtons && side.diagram
                   ? std::shared_ptr<const Image>(side.diagram, &side.diagram->diagram.pictureToSave())
                   : side.picture;
    };
    const bool showsHeat = versus.layout == Layout::HeatMap && view.difference;
    const std::array changes = {
        a_.set(pictureOf(view.a)),
        b_.set(pictureOf(view.b)),
        heatMap_.set(showsHeat
                         ? std::shared_ptr<const Image>(view.difference, &view.difference->metrics.heatMap)
                         : nullptr),
        std::exchange(layout_, versus.layout) != versus.layout,
        std::exchange(wipe_, versus.wipe) != versus.wipe,
        std::exchange(flipped_, flipped) != flipped};
    return std::find(changes.begin(), changes.end(), true) != changes.end();
}

void PictureDisplay::show(ivec2 corner, ivec2 size) const {
    if (!b_) {
        return;
    }
    const Picture& front = flipped_ && a_ ? a_ : b_;
    if (a_ && layout_ == Layout::SideBySide) {
        const ivec2 half = sideSize(layout_, size);
        a_.show(corner, half);
        front.show(corner + ivec2(half.x, 0), half);
        return;
    }
    (heatMap_ && !flipped_ ? heatMap_ : front).show(corner, size);
    if (a_ && layout_ == Layout::Wipe) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(corner.x, corner.y, static_cast<int>(std::round(wipe_ * size.x)), size.y);
        a_.show(corner, size);
        glDisable(GL_SCISSOR_TEST);
    }
}

} // namespace shadelab
