#include "viewer/platform/gui.h"

#include "base/overloaded.h"
#include "gl/state.h"
#include "viewer/widgets/theme.h"

#include <GLFW/glfw3.h>
#if __has_include(<backends/imgui_impl_opengl3.h>)
#include <backends/imgui_impl_opengl3.h>
#else
#include <imgui_impl_opengl3.h>
#endif

#include <utility>

namespace shadelab {
namespace {

constexpr double kTooltipDelayMs = 350;

/// A new window is measured in one frame, placed in the next and shown in the third.
constexpr int kFramesToSettle = 3;

int cursorOf(ImGuiMouseCursor cursor) {
    switch (cursor) {
        case ImGuiMouseCursor_TextInput: return GLFW_IBEAM_CURSOR;
        case ImGuiMouseCursor_ResizeEW: return GLFW_HRESIZE_CURSOR;
        case ImGuiMouseCursor_Hand: return GLFW_HAND_CURSOR;
        default: return GLFW_ARROW_CURSOR;
    }
}

void startImguiRenderer() {
    ImGui_ImplOpenGL3_Init("#version 410 core");
}

template <typename Item>
size_t hashOf(const ImVector<Item>& items) {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(items.Data), static_cast<size_t>(items.size_in_bytes())});
}

} // namespace

Gui::Gui(Window& window) : window_(window) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigInputTextCursorBlink = false; // Blinking would keep an idle viewer drawing.
    io.ConfigDragClickToInputText = true;
    io.MouseDoubleClickTime = 0.4F;
    io.UserData = this;
    imgui::setUp();
    startImguiRenderer();
}

Gui::~Gui() {
    ImGui_ImplOpenGL3_Shutdown();

    ImGui::DestroyContext();
}

Gui::Unhandled Gui::beginFrame() {
    if (std::exchange(lacksLetters_, false) || scale_ != window_.scale()) {
        scale_ = window_.scale();
        lettersInFonts_ = letters_;
        drawnLook_.reset();
        // ImGui 1.86 keeps the sizes of its buffers if only its device objects are destroyed.
        ImGui_ImplOpenGL3_Shutdown();
        startImguiRenderer();
        theme::apply(scale_, lettersInFonts_);
    }
    ImGui_ImplOpenGL3_NewFrame();

    Unhandled unhandled;
    std::deque<input::Event>& events = window_.events();
    for (bool more = true, first = true; more && !events.empty(); first = false) {
        // A press gets a frame to itself, so that a drag starts and ends exactly where the pointer was.
        if (!first && std::holds_alternative<input::Button>(events.front())) {
            break;
        }
        more = feed(events.front(), unhandled);
        events.pop_front();
        settlingFrames_ = kFramesToSettle;
    }
    if (const bool resting = sincePointerUsed_.milliseconds() >= kTooltipDelayMs; resting != resting_) {
        resting_ = resting;
        settlingFrames_ = kFramesToSettle;
    }

    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = vec2(window_.framebufferSize());
    io.DisplayFramebufferScale = {1, 1};
    io.DeltaTime = glm::max(static_cast<float>(std::exchange(sinceFrame_, {}).milliseconds() / 1000), 1e-5F);
    ImGui::NewFrame();
    isInFrame_ = true;
    return unhandled;
}

bool Gui::feed(const input::Event& event, Unhandled& unhandled) {
    const Overloaded apply{
        [&](const input::PointerMove& move) { imgui::setPointer(move.position); },
        [&](const input::Button& button) {
            if (button.button <= GLFW_MOUSE_BUTTON_MIDDLE) {
                imgui::setButton(button.button, button.down);
            }
        },
        [&](const input::Scroll& scroll) { imgui::addScroll(scroll.steps); },
        [&](const input::Key& key) { feedKey(key, unhandled); },
        [&](const input::Text& text) {
            ImGui::GetIO().AddInputCharacter(text.codePoint);
            lacksLetters_ |= letters_.add(static_cast<int>(text.codePoint));
        },
        [&](const input::Drop& drop) { unhandled.dropped = drop.paths; },
        [&](const input::Expose&) { drawnLook_.reset(); },
    };
    std::visit(apply, event);
    hasClickedHere_ = std::holds_alternative<input::Button>(event) ||
                      (hasClickedHere_ && !std::holds_alternative<input::PointerMove>(event));
    if (std::holds_alternative<input::PointerMove>(event) || std::holds_alternative<input::Scroll>(event)) {
        sincePointerUsed_ = {};
        return true;
    }
    return std::holds_alternative<input::Expose>(event);
}

void Gui::feedKey(const input::Key& key, Unhandled& unhandled) {
    const bool typing = ImGui::GetIO().WantTextInput;
    // Whoever types into an open list is looking for one of its entries.
    const bool isForList = key.key < GLFW_KEY_ESCAPE && !ImGui::GetIO().KeyCtrl && !ImGui::GetIO().KeySuper &&
                           ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup);
    const bool isFunctionKey = key.key >= GLFW_KEY_F1 && key.key <= GLFW_KEY_F25;
    const bool savesOrQuits = (ImGui::GetIO().KeyCtrl || ImGui::GetIO().KeySuper) && !ImGui::GetIO().KeyAlt &&
                              (key.key == GLFW_KEY_S || key.key == GLFW_KEY_Q);
    if (key.action == GLFW_PRESS && !isForList && (!typing || isFunctionKey || savesOrQuits)) {
        unhandled.shortcut = key;
    }
    if (key.action == GLFW_RELEASE) {
        heldKeys_.erase(key.key);
    } else if (key.action == GLFW_PRESS && !typing && !isForList) {
        heldKeys_.insert(key.key);
    }
    // ImGui would take Tab to move into a text field.
    if (typing || key.key != GLFW_KEY_TAB || key.action == GLFW_RELEASE) {
        imgui::setKey(key.key, key.action != GLFW_RELEASE);
    }
    // On X11 the modifiers of an event are those from before it, so the keys themselves are followed.
    if (key.key >= GLFW_KEY_LEFT_SHIFT && key.key <= GLFW_KEY_RIGHT_SUPER) {
        modifierKeys_[key.key - GLFW_KEY_LEFT_SHIFT] = key.action != GLFW_RELEASE;
        const auto isDown = [&](int left) {
            return modifierKeys_[left - GLFW_KEY_LEFT_SHIFT] || modifierKeys_[left - GLFW_KEY_LEFT_SHIFT + 4];
        };
        imgui::setModifiers(isDown(GLFW_KEY_LEFT_CONTROL), isDown(GLFW_KEY_LEFT_SHIFT),
                            isDown(GLFW_KEY_LEFT_ALT), isDown(GLFW_KEY_LEFT_SUPER));
    }
}

bool Gui::endFrame() {
    ImGui::Render();
    isInFrame_ = false;
    window_.setCursor(cursorOf(ImGui::GetMouseCursor()));
    const ImDrawData& data = *ImGui::GetDrawData();
    size_t look = 0;
    for (int i = 0; i < data.CmdListsCount; ++i) {
        look = look * 31 + hashOf(data.CmdLists[i]->VtxBuffer);
    }
    settlingFrames_ = std::exchange(look_, look) != look ? kFramesToSettle : settlingFrames_ - 1;
    return drawnLook_ != look_;
}

void Gui::draw() {
    // A card that closes frees its picture, which this frame has already laid out.
    ImDrawData& data = *ImGui::GetDrawData();
    for (int i = 0; i < data.CmdListsCount; ++i) {
        for (ImDrawCmd& command : data.CmdLists[i]->CmdBuffer) {
            if (const unsigned texture = imgui::glTextureOf(command);
                texture != 0 && glIsTexture(texture) == GL_FALSE) {
                command.ClipRect = {};
            }
        }
    }
    ImGui_ImplOpenGL3_RenderDrawData(&data);
    drawnLook_ = look_;
}

std::optional<double> Gui::nextFrameIn() const {
    if (!window_.events().empty()) {
        return 0;
    }
    if (settlingFrames_ > 0) {
        return 0.004;
    }
    return resting_ ? std::nullopt
                    : std::optional((kTooltipDelayMs - sincePointerUsed_.milliseconds()) / 1000);
}

bool Gui::isHeld(int key) {
    return static_cast<const Gui*>(ImGui::GetIO().UserData)->heldKeys_.contains(key);
}

void Gui::askForFrames() {
    static_cast<Gui*>(ImGui::GetIO().UserData)->settlingFrames_ = kFramesToSettle;
}

void Gui::askForLetters(std::string_view text) {
    if (auto* gui = static_cast<Gui*>(ImGui::GetIO().UserData); gui->letters_.add(text)) {
        gui->lacksLetters_ = true;
        askForFrames();
    }
}

bool Gui::pointerIsResting() {
    const auto* gui = static_cast<const Gui*>(ImGui::GetIO().UserData);
    return gui->resting_ && !gui->hasClickedHere_;
}

} // namespace shadelab
