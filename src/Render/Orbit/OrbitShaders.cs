namespace Cityloom.Render;

/// <summary>The shader bodies of the orbit view.</summary>
internal static class OrbitShaders
{
    private const string Haze = """
        uniform vec4 sky;
        uniform float hazeMetres;
        vec4 hazed(vec3 colour, float away) { return vec4(mix(sky.rgb, colour, exp(-away * away / (hazeMetres * hazeMetres))), 1.0); }

        """;

    public const string GroundVertex = """
        layout(location = 0) in vec3 position;
        uniform mat4 toClip;
        out vec3 place;
        void main() {
            gl_Position = toClip * vec4(position, 1.0);
            place = vec3(position.xy, gl_Position.w);
        }
        """;

    /// <summary>The map of the whole ground, and over it a sharper one of the part in view, which fades out at its edge.</summary>
    public const string GroundFragment = Haze + """
        uniform sampler2D whole;
        uniform sampler2D near;
        uniform vec4 wholeArea;
        uniform vec4 nearArea;
        in vec3 place;
        out vec4 pixel;
        vec2 within(vec4 area) { return (place.xy - area.xy) / (area.zw - area.xy); }
        void main() {
            vec2 aside = abs(within(nearArea) - 0.5);
            float sharp = 1.0 - smoothstep(0.45, 0.5, max(aside.x, aside.y));
            pixel = hazed(mix(texture(whole, within(wholeArea)).rgb, texture(near, within(nearArea)).rgb, sharp), place.z);
        }
        """;

    /// <summary>Positions are taken from the middle of the view, where single precision is fine enough for their slopes.</summary>
    public const string SolidVertex = """
        layout(location = 0) in vec3 position;
        layout(location = 1) in vec4 colour;
        uniform mat4 toClip;
        uniform vec2 centre;
        out vec4 place;
        out vec4 ink;
        void main() {
            gl_Position = toClip * vec4(position, 1.0);
            place = vec4(position.xy - centre, position.z, gl_Position.w);
            ink = colour;
        }
        """;

    /// <summary>A sun in the south-west, and walls that darken toward the street.</summary>
    public const string SolidFragment = Haze + """
        in vec4 place;
        in vec4 ink;
        out vec4 pixel;
        void main() {
            vec3 normal = normalize(cross(dFdx(place.xyz), dFdy(place.xyz)));
            float light = 0.66 + 0.34 * dot(normal, vec3(-0.55, -0.35, 0.76));
            pixel = hazed(mix(ink.rgb, vec3(1.0), 0.25) * light * (0.78 + 0.28 * ink.a), place.w);
        }
        """;
}
