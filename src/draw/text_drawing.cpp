#include "draw/text_drawing.h"

#include "base/embedded.h"
#include "base/unicode.h"

#include <stb_truetype.h>

namespace shadelab {

namespace {

stbtt_fontinfo openFont(std::string_view bytes) {
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
    stbtt_fontinfo font;
    stbtt_InitFont(&font, data, stbtt_GetFontOffsetForIndex(data, 0));
    return font;
}

stbtt_fontinfo fontOf(const TextStyle& style) {
    if (style.typeface != Typeface::Sans) {
        return openFont(findEmbedded(builtInTexFonts(), fontFileOf(style.typeface)).value());
    }
    return openFont(
        findEmbedded(builtInFonts(), style.isStrong ? "Inter-SemiBold.otf" : "Inter-Regular.otf").value());
}

/// `usual`, unless only a fallback font has the letter.
stbtt_fontinfo fontFor(int point, const stbtt_fontinfo& usual) {
    if (stbtt_FindGlyphIndex(&usual, point) != 0) {
        return usual;
    }
    for (const std::span<const EmbeddedFile> files :
         {builtInFonts().first(1), builtInFallbackFonts(), builtInTexFonts().first(1)}) {
        for (const EmbeddedFile& file : files) {
            if (const stbtt_fontinfo font = openFont(file.bytes); stbtt_FindGlyphIndex(&font, point) != 0) {
                return font;
            }
        }
    }
    return usual;
}

/// Calls `visit(font, scale, codePoint, x)` for each letter, and returns the line's width.
template <typename Visit>
float layOut(std::string_view text, const TextStyle& style, const Visit& visit) {
    const stbtt_fontinfo usual = fontOf(style);
    float x = 0;
    for (const int point : codePoints(toUtf8(text))) {
        const stbtt_fontinfo font = fontFor(point, usual);
        const float scale = style.typeface == Typeface::Sans
                                ? stbtt_ScaleForPixelHeight(&font, style.size)
                                : stbtt_ScaleForMappingEmToPixels(&font, style.size);
        visit(font, scale, point, x);
        int advance = 0;
        stbtt_GetCodepointHMetrics(&font, point, &advance, nullptr);
        x += scale * static_cast<float>(advance);
    }
    return x;
}

} // namespace

void blend(Image& image, ivec2 at, const vec4& color) {
    if (at.x < 0 || at.y < 0 || at.x >= image.width() || at.y >= image.height() || color.a == 0) {
        return;
    }
    const vec4 under = image.at(at.x, at.y);
    if (image.type() == SampleType::Float) {
        image.set(at.x, at.y, glm::mix(under, vec4(srgbToLinear(vec3(color)), 1), color.a));
        return;
    }
    const float alpha = glm::mix(under.a, 1.0F, color.a);
    image.set(at.x, at.y, vec4(glm::mix(vec3(under), vec3(color), color.a / alpha), alpha));
}

std::string_view fontFileOf(Typeface typeface) {
    constexpr std::string_view kFiles[] = {"KaTeX_Typewriter-Regular.ttf",  "KaTeX_Main-Regular.ttf",
                                           "KaTeX_Math-Italic.ttf",         "KaTeX_Size2-Regular.ttf",
                                           "KaTeX_Size4-Regular.ttf",       "KaTeX_Main-Bold.ttf",
                                           "KaTeX_Caligraphic-Regular.ttf", "KaTeX_AMS-Regular.ttf"};
    return kFiles[static_cast<int>(typeface) - static_cast<int>(Typeface::Code)];
}

TextExtent measureText(std::string_view text, const TextStyle& style) {
    TextExtent extent;
    float inkEnd = 0;
    extent.width = layOut(text, style, [&](const stbtt_fontinfo& font, float scale, int point, float x) {
        ivec2 low(0);
        ivec2 high(0);
        stbtt_GetCodepointBox(&font, point, &low.x, &low.y, &high.x, &high.y);
        extent.height = glm::max(extent.height, scale * static_cast<float>(high.y));
        extent.depth = glm::max(extent.depth, -scale * static_cast<float>(low.y));
        inkEnd = x + scale * static_cast<float>(high.x);
    });
    extent.overhang = glm::max(inkEnd - extent.width, 0.0F);
    return extent;
}

void drawText(Image& image, ivec2 corner, std::string_view text, const TextStyle& style) {
    drawTextOnBaseline(image, corner + ivec2(0, 0.8F * style.size), text, style);
}

void drawTextOnBaseline(Image& image, vec2 start, std::string_view text, const TextStyle& style) {
    const ivec2 corner(std::floor(start.x), std::round(start.y));
    layOut(text, style, [&](const stbtt_fontinfo& font, float scale, int point, float x) {
        x += glm::fract(start.x);
        ivec2 size(0);
        ivec2 offset(0);
        unsigned char* coverage = stbtt_GetCodepointBitmapSubpixel(
            &font, scale, scale, glm::fract(x), 0, point, &size.x, &size.y, &offset.x, &offset.y);
        for (int i = 0; coverage != nullptr && i < size.x * size.y; ++i) {
            blend(image, corner + offset + ivec2(x, 0) + ivec2(i % size.x, i / size.x),
                  vec4(style.color, static_cast<float>(coverage[i]) / 255));
        }
        stbtt_FreeBitmap(coverage, nullptr);
    });
}

int textWidth(std::string_view text, const TextStyle& style) {
    return static_cast<int>(std::ceil(layOut(text, style, [](const stbtt_fontinfo&, float, int, float) {})));
}

TextStyle fitted(TextStyle style, std::string_view text, int width) {
    style.size *=
        glm::clamp(static_cast<float>(width) / static_cast<float>(textWidth(text, style) + 1), 0.4F, 1.0F);
    return style;
}

void fillRectangle(Image& image, ivec2 corner, ivec2 size, const vec4& color) {
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            blend(image, corner + ivec2(x, y), color);
        }
    }
}

void paste(Image& image, ivec2 corner, const Image& source, int firstColumn) {
    for (int y = 0; y < source.height(); ++y) {
        for (int x = firstColumn; x < source.width(); ++x) {
            blend(image, corner + ivec2(x, y), source.at(x, y));
        }
    }
}

} // namespace shadelab
