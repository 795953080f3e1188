namespace Cityloom.Formats;

/// <summary>Where a raster's pixels lie in its coordinate system.</summary>
/// <param name="Corner">The top left corner.</param>
/// <param name="Right">The step from one column to the next.</param>
/// <param name="Down">The step from one row to the next.</param>
internal readonly record struct PixelTransform(Vec2 Corner, Vec2 Right, Vec2 Down)
{
    /// <summary>For a projection that gives columns and rows itself.</summary>
    public static PixelTransform Identity => new(default, new Vec2(1, 0), new Vec2(0, 1));

    public bool IsUsable => double.IsNormal(Right.Cross(Down)) && double.IsFinite(Corner.Length);

    public static PixelTransform NorthUp(Vec2 corner, double width, double height) => new(corner, new Vec2(width, 0), new Vec2(0, -height));

    /// <summary>From six numbers in GDAL's order; null for any other count.</summary>
    public static PixelTransform? OfGeoTransform(double[] numbers) => numbers is [var x, var a, var b, var y, var d, var e]
        ? new(new Vec2(x, y), new Vec2(a, d), new Vec2(b, e))
        : null;

    public Vec2 FromPixel(Vec2 pixel) => Corner + Right * pixel.X + Down * pixel.Y;

    public Vec2 ToPixel(Vec2 point) => new Vec2((point - Corner).Cross(Down), Right.Cross(point - Corner)) / Right.Cross(Down);

    /// <summary>For a corner that a file gave as the middle of the first pixel.</summary>
    public PixelTransform FromFirstMiddle() => this with { Corner = FromPixel(new Vec2(-0.5, -0.5)) };

    public PixelTransform Scaled(double factor) => new(Corner * factor, Right * factor, Down * factor);

    /// <summary>The same pixels with the origin at one of them.</summary>
    public PixelTransform Around(Vec2 pixel) => this with { Corner = Corner - FromPixel(pixel) };
}
