#include "viewer/platform/dear_imgui.h"

#include <GLFW/glfw3.h>
#include <imgui_internal.h>
#include <utility>

namespace shadelab::imgui {

namespace {

/// The keys that editing text and the viewer need from ImGui.
constexpr std::pair<int, ImGuiKey> kImGuiKeys[] = {{GLFW_KEY_TAB, ImGuiKey_Tab},
                                                   {GLFW_KEY_LEFT, ImGuiKey_LeftArrow},
                                                   {GLFW_KEY_RIGHT, ImGuiKey_RightArrow},
                                                   {GLFW_KEY_UP, ImGuiKey_UpArrow},
                                                   {GLFW_KEY_DOWN, ImGuiKey_DownArrow},
                                                   {GLFW_KEY_PAGE_UP, ImGuiKey_PageUp},
                                                   {GLFW_KEY_PAGE_DOWN, ImGuiKey_PageDown},
                                                   {GLFW_KEY_HOME, ImGuiKey_Home},
                                                   {GLFW_KEY_END, ImGuiKey_End},
                                                   {GLFW_KEY_INSERT, ImGuiKey_Insert},
                                                   {GLFW_KEY_DELETE, ImGuiKey_Delete},
                                                   {GLFW_KEY_BACKSPACE, ImGuiKey_Backspace},
                                                   {GLFW_KEY_SPACE, ImGuiKey_Space},
                                                   {GLFW_KEY_ENTER, ImGuiKey_Enter},
                                                   {GLFW_KEY_ESCAPE, ImGuiKey_Escape},
                                                   {GLFW_KEY_A, ImGuiKey_A},
                                                   {GLFW_KEY_C, ImGuiKey_C},
                                                   {GLFW_KEY_V, ImGuiKey_V},
                                                   {GLFW_KEY_X, ImGuiKey_X},
                                                   {GLFW_KEY_Y, ImGuiKey_Y},
                                                   {GLFW_KEY_Z, ImGuiKey_Z}};

ImGuiKey imguiKey(int key) {
    for (const auto& [code, name] : kImGuiKeys) {
        if (code == (key == GLFW_KEY_KP_ENTER ? GLFW_KEY_ENTER : key)) {
            return name;
        }
    }
    return ImGuiKey_COUNT;
}

} // namespace

void setUp() {
    ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM < 18700
    for (const auto& key : kImGuiKeys) {
        io.KeyMap[key.second] = key.second; // A key is then its own index.
    }
#else
    io.ConfigInputTrickleEventQueue = false; // Gui already gives each press a frame of its own.
#endif
#if IMGUI_VERSION_NUM < 19110
    io.GetClipboardTextFn = [](void*) { return glfwGetClipboardString(nullptr); };
    io.SetClipboardTextFn = [](void*, const char* text) { glfwSetClipboardString(nullptr, text); };
#else
    ImGuiPlatformIO& platform = ImGui::GetPlatformIO();
    platform.Platform_GetClipboardTextFn = [](ImGuiContext*) { return glfwGetClipboardString(nullptr); };
    platform.Platform_SetClipboardTextFn = [](ImGuiContext*, const char* text) {
        glfwSetClipboardString(nullptr, text);
    };
#endif
}

#if IMGUI_VERSION_NUM < 18700

void setKey(int key, bool down) {
    ImGui::GetIO().KeysDown[imguiKey(key)] = down;
}

void setModifiers(bool control, bool shift, bool alt, bool super) {
    ImGuiIO& io = ImGui::GetIO();
    io.KeyCtrl = control;
    io.KeyShift = shift;
    io.KeyAlt = alt;
    io.KeySuper = super;
}

void setPointer(const vec2& position) {
    ImGui::GetIO().MousePos = position;
}

void setButton(int button, bool down) {
    ImGui::GetIO().MouseDown[button] = down;
}

void addScroll(float steps) {
    ImGui::GetIO().MouseWheel += steps;
}

#else

void setKey(int key, bool down) {
    if (imguiKey(key) != ImGuiKey_COUNT) {
        ImGui::GetIO().AddKeyEvent(imguiKey(key), down);
    }
}

void setModifiers(bool control, bool shift, bool alt, bool super) {
#if IMGUI_VERSION_NUM < 18900
    constexpr ImGuiKey kNames[] = {ImGuiKey_ModCtrl, ImGuiKey_ModShift, ImGuiKey_ModAlt, ImGuiKey_ModSuper};
#else
    constexpr ImGuiKey kNames[] = {ImGuiMod_Ctrl, ImGuiMod_Shift, ImGuiMod_Alt, ImGuiMod_Super};
#endif
    const bool areDown[] = {control, shift, alt, super};
    for (int i = 0; i < 4; ++i) {
        ImGui::GetIO().AddKeyEvent(kNames[i], areDown[i]);
    }
}

void setPointer(const vec2& position) {
    ImGui::GetIO().AddMousePosEvent(position.x, position.y);
}

void setButton(int button, bool down) {
    ImGui::GetIO().AddMouseButtonEvent(button, down);
}

void addScroll(float steps) {
    ImGui::GetIO().AddMouseWheelEvent(0, steps);
}

#endif

bool isKeyDown(int key) {
    return ImGui::IsKeyDown(imguiKey(key));
}

bool isKeyPressed(int key) {
    return ImGui::IsKeyPressed(imguiKey(key));
}

bool closePopups() {
    const bool hasAny = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    if (hasAny) {
        ImGui::ClosePopupToLevel(0, true);
    }
    return hasAny;
}

#if IMGUI_VERSION_NUM < 19200

float fontSize(int font) {
    return ImGui::GetIO().Fonts->Fonts[font]->FontSize;
}

void pushFont(int font) {
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[font]);
}

#else

float fontSize(int font) {
    return ImGui::GetIO().Fonts->Fonts[font]->LegacySize;
}

void pushFont(int font) {
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[font], fontSize(font));
}

#endif

// It was a pointer until 1.91.4, and only a C cast fits both.
unsigned glTextureOf(const ImDrawCmd& command) {
#if IMGUI_VERSION_NUM < 19200
    return static_cast<unsigned>((uintptr_t)command.TextureId);
#else
    return command.TexRef._TexData != nullptr ? 0 : static_cast<unsigned>(command.TexRef._TexID);
#endif
}

ImTextureID textureId(unsigned glTexture) {
    return (ImTextureID)uintptr_t{glTexture}; // NOLINT(performance-no-int-to-ptr)
}

} // namespace shadelab::imgui
