namespace Cityloom.Formats;

/// <summary>Opens the file that --water names: shapes, or a mask.</summary>
internal sealed class WaterFile(CitySettings settings, RasterHeightMap ground, GdalCommands? gdal, List<string> assumptions)
{
    private static readonly string[] ShapesForGdal =
        [".shp", ".gpkg", ".fgb", ".kml", ".kmz", ".gml", ".sqlite", ".mif", ".tab", ".geojsonl", ".geojsons"];

    private readonly string path = settings.Water!;

    public IWaterSource Open()
    {
        InputFile.Open(path).Dispose();
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is ".geojson" or ".json")
            return ReadGeoJson();
        bool holdsShapes = ShapesForGdal.Contains(extension)
            || (extension == ".zip" && ZippedRasters.Entries(path).Any(name => name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase)));
        return holdsShapes ? HandOver($"a {extension} file") : ReadMask();
    }

    private IWaterSource ReadGeoJson()
    {
        if (gdal is not null && new FileInfo(path).Length > JsonInput.MostBytes)
            return HandOver("GeoJSON of over 32 MB");
        var file = new GeoJsonInput(JsonInput.Load(path), path);
        Projection? projection = null;
        if (file.System is { } name)
        {
            double? code = name.Contains("EPSG", StringComparison.OrdinalIgnoreCase) ? TextInput.Number(name.Split(':', '/')[^1]) : null;
            if (code is null || CoordinateSystem.OfCode((int)code) is not { Grasp: Grasp.Exact, ProjectionNear: { } projectionNear })
                return HandOver($"GeoJSON in {name}");
            projection = projectionNear(0);
        }

        var odd = new OddFeatures();
        var shapes = WaterShapes.Read(file, path, projection, odd);
        odd.RefuseIf(shapes.Parts.Count == 0);
        assumptions.AddRange(shapes.Notes);
        var water = Laid(_ => shapes with { Notes = [] });
        return water.Overlaps(shapes, ground.Bounds) ? water : throw OffTheGround();
    }

    private IWaterSource HandOver(string what)
    {
        if (gdal is null)
            throw new InputException($"{path}: {what} cannot be read without GDAL. {Advice.Reproject(path)}");

        // A GeoPackage may hold a raster and no shapes.
        if (GdalShapes.Open(gdal, path, what, assumptions) is not { } shapes)
            return ReadMask();
        return Laid(shapes.Within);
    }

    private DrawnWater Laid(Func<Bounds, WaterShapes> shapesIn) => (ground.Origin, settings.Origin, settings.Center) switch
    {
        ({ } origin, _, _) => new DrawnWater(path, shapesIn, new LocalFrame(origin)),
        (_, { } origin, var (x, y)) => new DrawnWater(path, shapesIn, new LocalFrame(origin)) { Pin = new Vec2(x, y) },
        _ => throw InputException.InSetting(
            "water",
            $"{path} is in degrees, and {settings.Terrain} has no place on Earth. "
            + "Give it one with --center X,Y and --origin LON,LAT."),
    };

    private WaterMask ReadMask()
    {
        var file = new RasterFile(path, RasterRole.Mask, new CitySettings(), gdal);
        var content = file.ReadScaled();
        content = content with { Raster = content.Raster.Mapped(value => value > 0.5 ? 1 : 0) };
        bool mayHavePlace = ground.Origin is not null && (content.Pixels is not null || content.System is not null);
        var mask = mayHavePlace ? new RasterPlacer(file, content, 1).Place() : null;
        assumptions.AddRange(file.Assumptions);
        if (mask?.Origin is not { } middle)
        {
            assumptions.Add($"{path}: it is stretched over all of {settings.Terrain}.");
            return new WaterMask(ground.Holding(content.Raster));
        }

        mask = mask.CentredOn(new LocalFrame(middle).ToMetres(ground.Origin!.Value));
        return mask.Bounds.Overlaps(ground.Bounds) ? new WaterMask(mask) : throw OffTheGround();
    }

    private InputException OffTheGround() =>
        InputException.InSetting(
            "water", $"none of {path} lies on {settings.Terrain}. Check that both are of one place, with longitude first.");
}
