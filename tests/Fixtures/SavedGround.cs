using System.Collections.Concurrent;
using System.Xml.Linq;
using static System.FormattableString;

namespace Cityloom.Tests;

/// <summary>One ground, a plane with a hole in it, as GDAL saves it.</summary>
/// <param name="System">What gdal_translate takes for one, with a place that lies in it.</param>
internal sealed record SavedGround((string Name, double Longitude, double Latitude) System)
{
    public const int Pixels = 60;
    public const int Mark = 999;

    private const double PixelMetres = 30;

    private static readonly ConcurrentDictionary<(string, double, double), Vec2[]> Middles = [];

    public static readonly (string, double, double) Utm = ("EPSG:32633", 15.3, 47);
    public static readonly (string, double, double) StatePlane = ("EPSG:2263", -73.9, 40.7);

    /// <summary>The band's unit, and the metres in the unit that the numbers are in.</summary>
    public (string Name, double Metres) Unit { get; init; } = (null, 1);

    public (double Scale, double Offset) Scaling { get; init; } = (1, 0);

    /// <summary>The hole has the mark for its number. This says how that is declared: nodata, mask or alpha. Null makes no hole.</summary>
    public string Hole { get; init; }

    public static double Height(double column, double row) => 200 + 2.4 * (column - Pixels / 2) + 1.2 * (Pixels / 2 - row);

    public double NumberAt(double column, double row) => (Height(column, row) / Unit.Metres - Scaling.Offset) / Scaling.Scale;

    /// <summary>Writes it as source.vrt, and from that as a file.</summary>
    public string Save(Scratch scratch, string name, string options = "")
    {
        static bool IsHole(int column, int row) => Math.Abs(column - 45) < 5 && Math.Abs(row - 45) < 5;
        TerrainFiles.WriteTiff(
            scratch["numbers.tif"],
            Pixels,
            (column, row) => Hole is not null && IsHole(column, row) ? Mark : (float)NumberAt(column + 0.5, row + 0.5));
        TerrainFiles.WriteTiff(scratch["valid.tif"], Pixels, (column, row) => IsHole(column, row) ? 0 : 255);

        var (system, longitude, latitude) = System;
        var ends = Middles.GetOrAdd(System, _ => scratch.Project(system, new(longitude, latitude), new(longitude, latitude + 0.001)));
        double size = ends[0].DistanceTo(ends[1]) / 111.2 * PixelMetres, half = size * Pixels / 2;
        static XElement Band(string type, string file, params object[] more) => new(
            "VRTRasterBand",
            new XAttribute("dataType", type),
            more,
            new XElement("SimpleSource", new XElement("SourceFilename", new XAttribute("relativeToVRT", 1), file)));
        new XElement(
            "VRTDataset",
            new XAttribute("rasterXSize", Pixels),
            new XAttribute("rasterYSize", Pixels),
            new XElement("SRS", system),
            new XElement("GeoTransform", Invariant($"{ends[0].X - half}, {size}, 0, {ends[0].Y + half}, 0, {-size}")),
            Band(
                "Float32",
                "numbers.tif",
                Unit.Name is null ? null : new XElement("UnitType", Unit.Name),
                Scaling == (1, 0) ? null : new[] { new XElement("Scale", Scaling.Scale), new XElement("Offset", Scaling.Offset) },
                Hole == "nodata" ? new XElement("NoDataValue", Mark) : null),
            Hole == "alpha" ? Band("Float32", "valid.tif", new XElement("ColorInterp", "Alpha")) : null,
            Hole == "mask" ? new XElement("MaskBand", Band("Byte", "valid.tif")) : null).Save(scratch["source.vrt"]);

        string[] words = [.. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), "source.vrt", scratch[name]];
        return scratch.Run("gdal_translate", words).Status == 0 ? scratch[name] : null;
    }
}
