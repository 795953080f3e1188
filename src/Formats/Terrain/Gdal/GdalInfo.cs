using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cityloom.Formats;

/// <summary>What gdalinfo says of a raster.</summary>
internal sealed class GdalInfo
{
    private readonly JsonNode json;
    private readonly JsonNode[] bands;

    /// <exception cref="GdalException">GDAL cannot open it, or it is no single raster.</exception>
    public GdalInfo(GdalCommands gdal, string dataset)
    {
        Dataset = dataset;
        try
        {
            json = JsonNode.Parse(gdal.Run("gdalinfo", ["-json", "-nomd", "-norat", dataset]))!;
        }
        catch (JsonException)
        {
            throw new GdalException("gdalinfo's answer is no JSON.");
        }

        // No output may replace a file that it is made of.
        foreach (string file in (json["files"]?.AsArray() ?? []).Select(name => $"{name}").Where(File.Exists))
            InputLog.Add(file);
        bands = [.. json["bands"]?.AsArray().OfType<JsonNode>() ?? []];
        if (bands.Length == 0)
            throw new GdalException("it holds several rasters, or none. Save one of them as a GeoTIFF.");
    }

    /// <summary>The name by which GDAL opens it.</summary>
    public string Dataset { get; }

    public int Width => (int)json["size"]![0]!;

    public int Height => (int)json["size"]![1]!;

    /// <summary>What each band shows, such as Gray, Red, Palette or Alpha.</summary>
    public string[] Colours => Array.ConvertAll(bands, band => band["colorInterpretation"]?.ToString() ?? "");

    /// <summary>GDAL's own mask takes in only an alpha band of whole numbers.</summary>
    public string MaskBand => Array.IndexOf(Colours, "Alpha") is > 0 and var alpha ? FormattableString.Invariant($"{alpha + 1}") : "mask";

    public Pixel[] Palette =>
    [
        .. from entry in bands[0]["colorTable"]?["entries"]?.AsArray() ?? []
           let parts = Array.ConvertAll(NumbersIn(entry), part => (int)part * Pixel.Step)
           select parts is [var red, var green, var blue, var alpha] ? new Pixel(red, green, blue, alpha) : default,
    ];

    public PixelTransform? Pixels => PixelTransform.OfGeoTransform(NumbersIn(json["geoTransform"]));

    public string? SystemText => json["coordinateSystem"]?["wkt"]?.ToString() is { Length: > 0 } text ? text : null;

    /// <summary>Whether x is the second axis that its system lists.</summary>
    public bool SwapsAxes => NumbersIn(json["coordinateSystem"]?["dataAxisToSRSAxisMapping"]) is [2, ..];

    public bool HasControlPoints => json["gcps"] is not null && Pixels is null;

    public StoredValues ValuesOf(string path)
    {
        string? Stated(string name) => bands[0][name]?.ToString();
        var ofKind = Stated("type") switch
        {
            "Byte" => new StoredValues { White = byte.MaxValue },
            "UInt16" => new StoredValues { White = ushort.MaxValue },
            "UInt32" => new StoredValues { White = uint.MaxValue },
            var type => new StoredValues { AreFloats = type is "Float16" or "Float32" or "Float64" },
        };
        return ofKind.Stating(path, Stated("noDataValue"), Stated("scale"), Stated("offset"), Stated("unit"));
    }

    private static double[] NumbersIn(JsonNode? list) =>
        [.. list?.AsArray().Select(item => TextInput.Number(item?.ToString()) ?? double.NaN) ?? []];
}
