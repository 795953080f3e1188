namespace Cityloom.Formats;

/// <summary>The water of the file that --water names, in the metres of its terrain.</summary>
internal interface IWaterSource
{
    MappedWater Sample(GridLayout grid);

    /// <summary>The same water with the origin at another point.</summary>
    IWaterSource CentredOn(Vec2 point);
}

/// <summary>A raster whose values are the share of each place that is water.</summary>
internal sealed record WaterMask(RasterHeightMap Shares) : IWaterSource
{
    public MappedWater Sample(GridLayout grid) =>
        new(Array.ConvertAll(Shares.Sample(grid), share => float.IsNaN(share) ? 0 : share), Lines: null, Notes: []);

    public IWaterSource CentredOn(Vec2 point) => new WaterMask(Shares.CentredOn(point));
}
