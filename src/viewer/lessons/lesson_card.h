#pragma once

#include "gl/texture.h"
#include "session/files/saving.h"
#include "teach/slides/formula_plate.h"

namespace shadelab {

/// The shown lesson's part of the comparison's card: its formula and its buttons, or the fields that edit it.
class LessonCard {
public:
    LessonCard(Lessons& lessons, Saving& saving) : lessons_(lessons), saving_(saving) {}

    const Lesson* lesson() const { return lessons_.shown(); }
    /// With `showsText`, the text takes the formula's place. `picture` is the shot on screen, or null.
    void draw(bool showsText, const Shot* picture, const std::function<void()>& drawExercise);

private:
    void drawFormula(const Lesson& lesson, const Shot* picture);

    Lessons& lessons_;
    Saving& saving_;
    std::tuple<Formula, vec2, float> drawn_; ///< With its room, and the size of the text.
    std::optional<gl::Texture> formula_;
    vec2 formulaSize_{0};
};

} // namespace shadelab
