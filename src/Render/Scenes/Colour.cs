namespace Cityloom.Render;

/// <summary>An sRGB colour with straight alpha, laid out in memory as a picture's pixel.</summary>
internal readonly record struct Colour(byte Red, byte Green, byte Blue, byte Alpha = 255)
{
    public string Hex => $"#{Red:x2}{Green:x2}{Blue:x2}";

    public static Colour Of(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    public System.Numerics.Vector4 ToVector() => new System.Numerics.Vector4(Red, Green, Blue, Alpha) / 255;

    public Colour Toward(Colour other, double share) => new(
        (byte)(Red + (other.Red - Red) * share + 0.5),
        (byte)(Green + (other.Green - Green) * share + 0.5),
        (byte)(Blue + (other.Blue - Blue) * share + 0.5));

    public Colour WithOpacity(double opacity) => this with { Alpha = (byte)Math.Round(255 * Math.Clamp(opacity, 0, 1)) };
}
