namespace Cityloom.Formats;

/// <summary>Reads the small files that a GIS writes beside a raster: a world file for its pixels, and a .prj for its coordinates.</summary>
internal static class Sidecars
{
    private const int MostBytes = 1 << 20;

    public static RasterContent Complete(RasterContent content, string path)
    {
        var pixels = content.Pixels ?? WorldFileOf(path);
        var system = content.System
            ?? (pixels is not null && Beside(path, ".prj") is { } text ? WellKnownText.Read(TextInput.Load(text, MostBytes)) : null);
        return content with { Pixels = pixels, System = system };
    }

    /// <summary>Its extension is the first and last letters of the raster's and a w, or else .wld.</summary>
    public static PixelTransform? WorldFileOf(string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if ((Beside(path, $".{extension[1]}{extension[^1]}w") ?? Beside(path, ".wld")) is not { } world)
            return null;
        double[] numbers =
            [.. TextInput.Load(world, MostBytes).Replace(',', '.').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => TextInput.Number(word) ?? double.NaN)];
        return numbers is [var a, var d, var b, var e, var x, var y] && Array.TrueForAll(numbers, double.IsFinite)
            ? new PixelTransform(new Vec2(x, y), new Vec2(a, d), new Vec2(b, e)).FromFirstMiddle()
            : throw new InputException($"{world}: a world file should be six numbers. Mend it, or remove it.");
    }

    private static string? Beside(string path, string extension) =>
        Array.Find([Path.ChangeExtension(path, extension), Path.ChangeExtension(path, extension.ToUpperInvariant())], File.Exists);
}
