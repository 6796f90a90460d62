#include "viewer/lessons/slide_view.h"

#include "document/lessons/suggestions.h"

namespace shadelab {
namespace {

std::string placeInCourse(const Lessons& lessons) {
    const std::optional<size_t> place = lessons.place();
    const std::string& chapter = lessons.shown()->chapter;
    return !place ? chapter
                  : fmt::format("{}{}{} of {}", chapter, chapter.empty() ? "" : "  ·  ", *place + 1,
                                lessons.course().lessons.size());
}

} // namespace

void SlideView::update(const Lessons& lessons, const Work& work, const Shot* picture, ivec2 size) {
    const Lesson& lesson = *lessons.shown();
    const SlideContent content{lesson.title,
                               placeInCourse(lessons),
                               paragraphsOf(lesson),
                               {lesson.equation, listingsOf(lesson, picture)},
                               size};
    const auto [ofA, ofB] = captionsOf(work);
    const Suggestion* applied = lessons.applied();
    const std::array<std::string, 3> captions = {work.versus ? "A  " + ofA : "",
                                                 applied != nullptr ? applied->label : "",
                                                 work.versus ? "B  " + ofB : ""};
    const bool isNew = std::exchange(content_, content) != content;
    if (isNew) {
        slide_ = drawSlide(content);
        area_ = {slide_.picture.min, slide_.picture.max};
    }
    if (std::exchange(captions_, captions) != captions || isNew) {
        paste(slide_.image, slide_.captions.min,
              drawSlideCaptions(captions, glm::max(slide_.captions.size(), 1.0F)));
        gl::ensure(target_, {size}).write(slide_.image);
        hasChanged_ = true;
    }
}

void SlideView::clear() {
    hasChanged_ = hasChanged_ || content_;
    content_.reset();
    slide_ = {};
    target_.reset();
    area_.reset();
}

void SlideView::show() const {
    if (target_) {
        target_->blitTo(0, ivec2(0), content_->size);
    }
}

} // namespace shadelab
