using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>
/// Decides which of the ground at or below sea level is sea. Unless the user gives that level, some may be dry, as a polder is.
/// </summary>
internal static class LowGround
{
    /// <summary>Ground more than this many metres below sea level is sunken: it is not the sea's surface. From 0.2 to 2.</summary>
    private const float SunkenMetres = 0.5f;

    /// <summary>Sunken ground is taken as sea without a check if it covers at most this share of the map. From 0.01 to 0.1.</summary>
    private const double LeastSunkenShare = 0.03;

    /// <summary>Nearly all of a polder and its dykes lies within this many metres of sea level. From 5 to 15.</summary>
    private const float PolderMetres = 8;
    private const double NearlyAll = 0.9;

    /// <summary>A level surface of this many square metres at sea level shows that the model has the sea, and not its bed.</summary>
    private const double SmallestLevelSea = 200_000;

    /// <returns>The cells of the sea, and whether others below its level are dry.</returns>
    public static (bool[] Sea, bool HasDryLand) Of(Survey survey, MappedWater? mapped, bool isPainted = false)
    {
        var heights = survey.Heights;
        bool[] low = survey.Grid.Map(cell => heights[cell] <= survey.SeaLevel && !survey.Unknown[cell]);
        int[] sunken = survey.Grid.Where(cell => heights[cell] < -SunkenMetres && !survey.Unknown[cell]);
        bool isAsSaid = isPainted || survey.Settings.SeaLevel is not null || (survey.Settings.HeightRange is not null && mapped is null);
        if (isAsSaid || sunken.Length <= LeastSunkenShare * survey.Unknown.AsSpan().Count(false))
            return (low, false);

        bool[] levelSea = [.. survey.BlankWater];
        bool IsAtSeaLevel(List<Run> patch) => heights[patch[0].FirstCell] is <= 0 and >= -SunkenMetres;
        int[] surface = [.. survey.LevelPatches(SmallestLevelSea).Where(IsAtSeaLevel).SelectMany(Patches.Cells)];
        foreach (int cell in surface.Concat(survey.Grid.Spread(surface, cell => low[cell], 1).Select(found => found.Cell)))
            levelSea[cell] = true;

        bool hasLevelSea = surface.Any(cell => !survey.BlankWater[cell]);
        if (IsPolder(survey, sunken, hasLevelSea, hasWaterFile: mapped is not null) || IsMappedAsLand(survey, sunken, mapped))
        {
            survey.Note(sunken.Length, "lie below sea level, and are taken as dry land.", "If they are sea, add --sea-level 0.");
            return (levelSea, true);
        }

        double below = Math.Floor(survey.Percentile(sunken, 0)) - 1;
        survey.Note(sunken.Length, "lie below sea level, and are taken as sea.", Invariant($"If they are dry, add --sea-level {below}."));
        return (low, false);
    }

    /// <summary>
    /// A polder is shallow. It lies beside a level sea, or else fills a map that has no high ground and is not quite level.
    /// </summary>
    private static bool IsPolder(Survey survey, int[] sunken, bool hasLevelSea, bool hasWaterFile)
    {
        float deep = survey.Percentile(sunken, 1 - NearlyAll);
        if (deep < -PolderMetres)
            return false;
        int[] rest = [.. survey.KnownCells().Where(cell => survey.Heights[cell] >= -SunkenMetres)];
        bool isLevel = deep == survey.Percentile(sunken, NearlyAll);
        bool isAllLow = sunken.Length > rest.Length && (rest.Length == 0 || survey.Percentile(rest, NearlyAll) < PolderMetres);
        return hasLevelSea || (isAllLow && (hasWaterFile || !isLevel));
    }

    /// <summary>If the water file covers only a part of the sunken ground, the rest is meant to be land.</summary>
    private static bool IsMappedAsLand(Survey survey, int[] sunken, MappedWater? mapped)
    {
        if (mapped is null)
            return false;
        int onSunken = sunken.Count(mapped.IsWet);
        int inAll = survey.Grid.Where(mapped.IsWet).Length;
        return (2 * onSunken > inAll && 2 * onSunken < sunken.Length) || sunken.Length > NearlyAll * survey.KnownCells().Length;
    }
}
