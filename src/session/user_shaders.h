#pragma once

#include "session/comparison.h"
#include "session/files/text_editing.h"

namespace shadelab {

/// The user's own shaders: choosing, creating and editing them, and reporting their faults.
class UserShaders {
public:
    /// Why a shader in use is not drawn as its file has it.
    struct Fault {
        struct Message {
            std::string text;
            std::string sourceLine; ///< Empty if it names none.
        };

        std::vector<Message> messages;
        bool hasStandIn = false; ///< An earlier version is drawing.
    };

    UserShaders(Workspace& workspace, Editor& editor, Comparison& comparison, Lessons& lessons, Tools& tools,
                Notices& notices)
        : workspace_(workspace), editor_(editor), comparison_(comparison), lessons_(lessons), tools_(tools),
          notices_(notices) {}

    /// Those of the edited settings' shader, once it has been compiled.
    std::vector<ShaderControl> controls();

    /// In a comparison it goes to B, unless another side is chosen. An empty source is no shader.
    void use(const std::string& source);
    /// Saves the open exercise's starter, or else the template, in the user's folder, uses it and opens it.
    void create(const TextEditor& textEditor);
    /// Opens the shader in use. One that has no file of the user's is saved as one first.
    void edit(const TextEditor& textEditor, bool itsVertexStage);
    /// Null unless the edited settings have a shader that could be read.
    std::shared_ptr<const UserShader> edited();
    void compareWithBuiltIn();

    /// True while the open exercise still shows its starter.
    bool showsStarter() const;
    /// The user's file for that exercise, if they have begun it before.
    std::optional<fs::path> earlierAnswer() const;

    /// Each is printed once too.
    std::vector<Fault> faults();

    LiveWarnings warnings; ///< What shaderWarnings() found.

private:
    fs::path folder() const { return toPath(workspace_.work().settings.output.screenshotDir); }
    /// Writes its files under a name that neither has yet. Throws InputError.
    std::string saveCopy(const std::string& source);

    Workspace& workspace_;
    Editor& editor_;
    Comparison& comparison_;
    Lessons& lessons_;
    Tools& tools_;
    Notices& notices_;
    std::vector<std::string> printedFaults_;
};

} // namespace shadelab
