using System.Text.Json;
using System.Text.Json.Serialization;

namespace Cityloom.Cli;

/// <summary>What became of one city: a line of a journal. Released journals must stay readable, so members may only be added.</summary>
/// <param name="Seed">Its seed.</param>
/// <param name="Variant">Its place among the sweep's combinations.</param>
/// <param name="Version">The version of Cityloom that made it.</param>
/// <param name="Milliseconds">The time to make and write it.</param>
/// <param name="Error">Why it failed, or null.</param>
/// <param name="Name">Its name.</param>
/// <param name="Core">Its kind of core.</param>
/// <param name="Figures">Its statistics, by the names of their columns.</param>
/// <param name="Files">Its files, by their extensions.</param>
internal sealed record CityRecord(
    long Seed, int Variant, string Version, double Milliseconds, string? Error, string? Name, string? Core,
    Dictionary<string, double> Figures, Dictionary<string, FileRecord> Files)
{
    public static IReadOnlyList<(string Name, Func<CityStatistics, double> Of)> FigureColumns { get; } =
    [
        ("districts", city => city.Districts), ("roads", city => city.Roads), ("lots", city => city.Lots),
        ("blocks", city => city.Blocks), ("buildings", city => city.Buildings), ("bridges", city => city.Bridges),
        ("population", city => city.Population), ("area_m2", city => city.Area), ("road_length_m", city => city.RoadLength),
        ("built_area_m2", city => city.BuiltArea),
        .. LandUseReader.Categories.Select(category => ($"{category}_m2", (Func<CityStatistics, double>)(city =>
            city.Uses.Where(total => total.Use.Category == category).Sum(total => city.Lots > 0 ? total.LotArea : total.Area)))),
    ];

    /// <summary>The city's notes, or null if it has none.</summary>
    public string[]? Notes { get; init; }

    [JsonIgnore]
    public CityKey Key => new(Seed, Variant);

    /// <summary>Null for a line that a crash has cut short.</summary>
    public static CityRecord? Parse(ReadOnlySpan<byte> line)
    {
        try
        {
            return JsonSerializer.Deserialize(line, RecordJson.Default.CityRecord) is { Figures: not null, Files: not null } record
                ? record
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public byte[] ToLine() => [.. JsonSerializer.SerializeToUtf8Bytes(this, RecordJson.Default.CityRecord), (byte)'\n'];
}

internal readonly record struct FileRecord(long Bytes, string Sha256);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(CityRecord))]
internal sealed partial class RecordJson : JsonSerializerContext;
