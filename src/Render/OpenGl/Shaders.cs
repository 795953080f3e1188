namespace Cityloom.Render;

/// <summary>Shader bodies that compile as both GLSL 3.30 and GLSL ES 3.00.</summary>
internal static class Shaders
{
    private const string Camera = """
        uniform vec2 centre;
        uniform float pixelsPerMetre;
        uniform vec2 viewport;
        vec2 toPixels(vec2 place) { return (place - centre) * pixelsPerMetre; }
        vec4 toClip(vec2 pixels) { return vec4(2.0 * pixels / viewport, 0.0, 1.0); }

        """;

    public const string FillVertex = Camera + """
        layout(location = 0) in vec2 place;
        void main() { gl_Position = toClip(toPixels(place)); }
        """;

    public const string FillFragment = """
        uniform vec4 colour;
        out vec4 pixel;
        void main() { pixel = colour; }
        """;

    /// <summary>Spreads a segment into a quad around it. A dot is a segment of no length.</summary>
    public const string LineVertex = Camera + """
        layout(location = 0) in vec2 from;
        layout(location = 1) in vec2 to;
        layout(location = 2) in vec4 colour;
        uniform float radius;
        uniform float roundEnds;
        out vec2 offset;
        flat out float span;
        flat out vec4 ink;
        void main() {
            vec2 start = toPixels(from), along = toPixels(to) - start;
            span = length(along);
            along = span > 0.0 ? along / span : vec2(1.0, 0.0);
            float reach = colour.a > 0.0 ? max(radius, 0.5) + 0.5 : 0.0;
            offset = vec2((gl_VertexID & 2) == 0 ? -roundEnds * reach : span + roundEnds * reach, (gl_VertexID & 1) == 0 ? -reach : reach);
            ink = vec4(colour.rgb, colour.a * min(2.0 * radius, 1.0));
            gl_Position = toClip(start + along * offset.x + vec2(-along.y, along.x) * offset.y);
        }
        """;

    /// <summary>Smooths the edge by the distance from the segment, which costs far less than multisampling under software OpenGL.</summary>
    public const string LineFragment = """
        uniform float radius;
        in vec2 offset;
        flat in float span;
        flat in vec4 ink;
        out vec4 pixel;
        void main() {
            float away = length(vec2(offset.x - clamp(offset.x, 0.0, span), offset.y));
            pixel = vec4(ink.rgb, ink.a * clamp(max(radius, 0.5) + 0.5 - away, 0.0, 1.0));
        }
        """;

    public const string PictureVertex = Camera + """
        uniform vec4 area;
        out vec2 within;
        void main() {
            within = vec2(float(gl_VertexID & 1), float(gl_VertexID >> 1));
            gl_Position = toClip(toPixels(mix(area.xw, area.zy, within)));
        }
        """;

    public const string PictureFragment = """
        uniform sampler2D picture;
        in vec2 within;
        out vec4 pixel;
        void main() { pixel = texture(picture, within); }
        """;
}
