#pragma once

#include "session/comparison.h"
#include "session/files/text_editing.h"

namespace shadelab {

/// The user's own lighting models: choosing, creating and editing .brdf files, and reporting their faults.
class BrdfFiles {
public:
    BrdfFiles(Workspace& workspace, Editor& editor, Comparison& comparison, Lessons& lessons, Tools& tools,
              Notices& notices)
        : workspace_(workspace), editor_(editor), comparison_(comparison), lessons_(lessons), tools_(tools),
          notices_(notices) {}

    /// That of the edited settings; null unless they use a file that compiles.
    std::shared_ptr<const FileModel> model() {
        return workspace_.brdfs().modelFor(editor_.settings.lighting);
    }
    /// The user's files that have been used, with the latest last.
    const std::vector<std::string>& recent() const { return recent_; }

    /// Takes a path or a built-in name. In a comparison it goes to B, unless another side is chosen.
    void use(const std::string& name);
    /// Saves the template under a new name, uses it, and opens it for editing.
    void create(const TextEditor& textEditor);
    /// Opens the file in use for editing. A built-in file is copied first.
    void edit(const TextEditor& textEditor);
    void compareWithGgx();

    /// Why the files in use do not compile. Each fault is printed once too.
    std::vector<std::string> faults();

    void noteOpened();
    /// Call it before Editor::commit(). If the user chose file lighting without a file, it picks the latest.
    void update();

    LiveWarnings warnings; ///< What brdfWarnings() found.

private:
    fs::path copyBuiltIn(const std::string& name) const;

    Workspace& workspace_;
    Editor& editor_;
    Comparison& comparison_;
    Lessons& lessons_;
    Tools& tools_;
    Notices& notices_;
    std::vector<std::string> recent_;
    std::optional<std::string> forNextDocument_;
    std::vector<std::string> printedFaults_;
};

} // namespace shadelab
