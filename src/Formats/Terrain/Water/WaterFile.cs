namespace Cityloom.Formats;

/// <summary>Opens the file that --water names, as a map whose values are the share of each place that is water.</summary>
internal static class WaterFile
{
    public static HeightMap Open(CitySettings settings, RasterHeightMap ground, List<string> assumptions)
    {
        string path = settings.Water!;
        if (Path.GetExtension(path).ToLowerInvariant() is ".geojson" or ".json")
            return Drawn(path, settings, ground, assumptions);

        var file = new RasterFile(path, RasterRole.Mask, new CitySettings());
        var content = file.Read();
        content = content with { Raster = content.Raster.Mapped(value => value > 0.5 ? 1 : 0) };
        var mask = ground.Origin is not null && content.Pixels is not null ? file.Place(content) : null;
        assumptions.AddRange(file.Assumptions);
        if (mask?.Origin is not { } middle)
        {
            assumptions.Add($"{path}: it is stretched over all of {settings.Terrain}.");
            return ground.Holding(content.Raster);
        }

        mask = mask.CentredOn(new LocalFrame(middle).ToMetres(ground.Origin!.Value));
        return mask.Bounds.Overlaps(ground.Bounds) ? mask : throw OffTheGround(settings);
    }

    private static DrawnWater Drawn(string path, CitySettings settings, RasterHeightMap ground, List<string> assumptions)
    {
        const double UsualWidth = 30;
        var (parts, isAssumed) = (new List<(GeoPart, double)>(), false);
        foreach (var (where, properties, own) in GeoJsonInput.Read(path))
        {
            // A point is a spring or a label. A table leaves the width empty where a feature has none.
            double? width = properties["width"]?.ToString() is { Length: > 0 } text && Array.Exists(own, part => !part.IsArea)
                ? new TypedValue(text, $"{where}: width").Metres()
                : null;
            if (width is <= 0 or > 10_000)
                throw new InputException($"{where}: its width should be above 0 and at most 10 km.");
            parts.AddRange(own.Where(part => part.Lines[0].Length > 1).Select(part => (part, width ?? UsualWidth)));
            isAssumed |= width is null && Array.Exists(own, part => !part.IsArea && part.Lines[0].Length > 1);
        }

        if (isAssumed)
            assumptions.Add($"{path}: a line with no property \"width\" is taken as a river of 30 m.");
        var water = (ground.Origin, settings.Origin, settings.Center) switch
        {
            ({ } origin, _, _) => new DrawnWater(parts, new LocalFrame(origin), isPinned: false, default),
            (_, { } origin, var (x, y)) => new DrawnWater(parts, new LocalFrame(origin), isPinned: true, new Vec2(x, y)),
            _ => throw new InputException(
                $"--water: {path} is in degrees, and {settings.Terrain} has no place on Earth. "
                + "Give it one with --center X,Y and --origin LON,LAT."),
        };
        return parts.Count > 0 && water.Bounds.Overlaps(ground.Bounds) ? water : throw OffTheGround(settings);
    }

    private static InputException OffTheGround(CitySettings settings) =>
        new($"--water: none of {settings.Water} lies on {settings.Terrain}. Check that both are of one place, with longitude first.");
}
