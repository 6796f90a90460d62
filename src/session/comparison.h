#pragma once

#include "session/files/file_chooser.h"
#include "session/lessons.h"

namespace shadelab {

/// Starts, arranges and ends the comparison of side A with side B.
class Comparison {
public:
    Comparison(Workspace& workspace, Editor& editor, Lessons& lessons, Notices& notices)
        : workspace_(workspace), work_(workspace.work()), shaders_(workspace.shaders()), editor_(editor),
          lessons_(lessons), notices_(notices), reader_(workspace.wake()) {}

    const Work& work() const { return work_; }
    /// The present comparison, or else the last one, whose layout the next one starts with.
    const Versus& latest() const { return latest_; }
    /// Null unless side A's image is being read.
    const Progress* progress() const { return reader_.progress(); }
    /// Null unless side A is an image that has been read.
    const std::shared_ptr<const Image>& image() const { return image_; }

    /// Makes side A a copy of B, and says so in a toast. A keeps the present text of B's shader.
    void pin();
    /// Makes side A a copy of B with these edits.
    void compareWith(const SettingEdits& edits) { start({.edits = edits}); }
    void compareWithTruth();
    void compareWithImage(const std::string& path) { start({.image = path}); }
    /// Asks for another model, and makes it side A, beside B.
    void askForModel(FileChooser& files);
    /// Goes back to the comparison before the image.
    void cancelReading();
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

    /// Brings latest() and image() up to date. An image that cannot be read is cancelled.
    void update();

private:
    void start(Versus versus);
    void readImageOfA(const std::string& path);

    const Workspace& workspace_;
    Work& work_;
    ShaderLibrary& shaders_;
    Editor& editor_;
    Lessons& lessons_;
    Notices& notices_;
    Versus latest_;
    std::string imagePath_;
    std::shared_ptr<const Image> image_;
    std::optional<Versus> before_; ///< The last comparison that could be shown.
    LatestTask<Image> reader_;
};

} // namespace shadelab
