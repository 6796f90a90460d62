#pragma once

#include "session/lessons.h"

namespace shadelab {

/// Starts, arranges and ends the comparison of side A with side B.
class Comparison {
public:
    Comparison(Workspace& workspace, Editor& editor, Lessons& lessons, Notices& notices)
        : work_(workspace.work()), editor_(editor), lessons_(lessons), notices_(notices) {}

    const Work& work() const { return work_; }
    /// The present comparison, or else the last one, whose layout the next one starts with.
    const Versus& latest() const { return latest_; }
    /// Null unless side A is an image.
    const std::shared_ptr<const Image>& image() const { return image_; }

    /// Makes side A a copy of B, and says so in a toast.
    void pin();
    /// Makes side A a copy of B with these edits.
    void compareWith(const SettingEdits& edits) { start({.edits = edits}); }
    void compareWithTruth();
    /// Throws InputError.
    void compareWithImage(const std::string& path);
    /// Closes the lesson too.
    void end() { lessons_.close(std::exchange(work_.versus, std::nullopt)); }

    // These need a comparison.
    void setLayout(Layout layout) { work_.versus->layout = layout; }
    void nextLayout();
    void setWipe(double share) { work_.versus->wipe = glm::clamp(share, 0.0, 1.0); }
    void swap() { swapSides(work_); }
    /// Makes side A follow B in this setting again.
    void removeDifference(std::string_view key);
    /// By its index among the values of the `truth` setting.
    void setTruth(size_t choice);

    Side editedSide() const { return editor_.side; }
    void setEditedSide(Side side) { editor_.side = side; }
    void nextEditedSide();

    /// Brings latest() and image() up to date. An image that cannot be read ends the comparison.
    void update();

private:
    void start(Versus versus);
    void loadImage(const std::string& path);

    Work& work_;
    Editor& editor_;
    Lessons& lessons_;
    Notices& notices_;
    Versus latest_;
    std::string imagePath_;
    std::shared_ptr<const Image> image_;
};

} // namespace shadelab
