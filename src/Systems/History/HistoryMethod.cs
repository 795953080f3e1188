namespace Cityloom.Systems;

/// <summary>The method and growth system "history": a street plan that grows through eras, after Beneš.</summary>
internal static class HistoryMethod
{
    public const string Name = "history";
    public const string ErasOption = History.Option;

    private const string ByRegion = "by-region";
    private const string Usual = "usual";

    public static GrowthSetting<string> Eras { get; } = new(
        "eras",
        "Also --history. european, american, or a JSON file; by-region is american for a model with a grid, else european.",
        ByRegion,
        ReadEras);

    public static GrowthSetting<NeighbourChoice> Neighbours { get; } = new(
        "neighbours",
        "Also --neighbours. How many neighbouring cities, 3 to 8, or their bearings in degrees from north, such as 0,110,230.",
        NeighbourChoice.Any,
        NeighbourChoice.Parse);

    public static GrowthSetting<int?> Start { get; } = new(
        "start",
        "The year in which growth starts; usual is the history's first, or for another method's city its last era's.",
        Usual,
        ReadStart);

    public static GrowthSetting<double> Freeboard { get; } =
        GrowthSetting.Length("freeboard", "The legal building height: how far above the water a road must be, 0 to 100m.", 0.5, 0, 100);

    public static GrowthKind Kind { get; } = new(
        Name,
        "Streets grow out of crossings in the pattern of their era, nearest to the nuclei and the major roads first. Where the traffic "
        + "between the neighbouring cities no longer fits through the town, it gets a new road.",
        step => new HistorySystem(step))
    {
        CanFound = true,
        FirstYear = FirstYearOf,
        IgnoredSettings = ["highways"],
        Settings = [Eras, Neighbours, Start, Freeboard],
    };

    public static string UsualFor(LandUseModel model) => model.HasStreetGrid ? "american" : "european";

    /// <summary>The history that a step's settings name.</summary>
    public static History HistoryOf(GrowthStep step)
    {
        string source = step.Get(Eras);
        return HistoryFiles.Read(step.City, source == ByRegion ? UsualFor(step.City.Model) : source);
    }

    /// <summary>Keeps in a new city the history files that its settings name. An earlier city's copy stands in for a file.</summary>
    public static void KeepFiles(CityLayout city, CityInputs inputs) => HistoryFiles.Keep(
        city, path => (inputs.Earlier is { } earlier ? HistoryFiles.JsonKeptBy(earlier, path) : null) ?? inputs.LoadHistory(path));

    /// <summary>A history that has run before goes on in its own time.</summary>
    private static int FirstYearOf(GrowthStep step)
    {
        var world = step.City.World;
        if (step.Get(Start) is { } year)
            return year;
        if (world.Count<Chronicle>() > 0)
            return 0;

        bool hasTown = world.Count<Lot>() > 0 || world.All<Road>().Exists(road => road.Class != RoadClass.Highway);
        return HistoryOf(step).Periods[hasTown && !step.IsFounding ? ^1 : 0].From;
    }

    private static string ReadEras(TypedValue typed)
    {
        string source = typed.WordOrPath;
        if (source == ByRegion || InputFile.LooksLikePath(source) || History.BuiltInNames.Contains(source))
            return source;
        throw Names.Unknown(source, History.BuiltInNames, InputPlace.Option("history"), ", or name a .json file");
    }

    private static int? ReadStart(TypedValue typed)
    {
        if (typed.Word == Usual)
            return null;
        int year = typed.Whole<int>();
        return year is >= 1 and <= History.LatestYear ? year : throw typed.Where.Fault($"{typed.Word} is outside 1 to 9999.");
    }
}
