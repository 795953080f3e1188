namespace Cityloom.Systems;

/// <summary>The method and growth system "history": a street plan that grows through eras, after Beneš.</summary>
internal static class HistoryMethod
{
    public const string Name = "history";
    public const string ErasOption = History.Option;

    private const string ByRegion = "by-region";

    public static GrowthSetting<string> Eras { get; } = new(
        "eras",
        "Also --history. european, american, or a JSON file; by-region is american for a model with a grid, else european.",
        ByRegion,
        typed => typed.WordOrPath is var source && (source == ByRegion || InputFile.LooksLikePath(source))
            ? source
            : History.BuiltInNames.Contains(source) ? source
            : throw Names.Unknown(source, History.BuiltInNames, "--history", ", or name a .json file"));

    public static GrowthSetting<NeighbourChoice> Neighbours { get; } = new(
        "neighbours",
        "Also --neighbours. How many neighbouring cities, 3 to 8, or their bearings in degrees from north, such as 0,110,230.",
        NeighbourChoice.Any,
        NeighbourChoice.Parse);

    public static GrowthSetting<int?> Start { get; } = new(
        "start",
        "The year in which growth starts; usual is the history's first, or for a city that stands already its last era's.",
        "usual",
        typed => typed.Word == "usual" ? null
            : typed.Whole<int>() is >= 1 and <= History.LatestYear and var year ? year
            : throw new InputException($"{typed.Where}: {typed.Word} is outside 1 to 9999."));

    public static GrowthSetting<double> Freeboard { get; } =
        GrowthSetting.Length("freeboard", "The legal building height: how far above the water a road must be, 0 to 100m.", 0.5, 0, 100);

    public static GrowthKind Kind { get; } = new(
        Name,
        "Streets grow out of crossings in the pattern of their era, nearest to the nuclei and the major roads first. Where the traffic "
        + "between the neighbouring cities no longer fits through the town, it gets a new road.",
        step => new HistorySystem(step))
    {
        CanFound = true,
        Settings = [Eras, Neighbours, Start, Freeboard],
    };

    public static string UsualFor(LandUseModel model) => model.HasStreetGrid ? "american" : "european";

    /// <summary>The history that a step's settings name.</summary>
    public static History HistoryOf(GrowthStep step) =>
        HistoryFiles.Read(step.City, step.Get(Eras) is not ByRegion and var source ? source : UsualFor(step.City.Model));
}
