namespace Cityloom.Systems;

/// <summary>The built-in methods. A new one is a folder and a row here; a plug-in's gets its row from <see cref="Extensions"/>.</summary>
internal static class MethodTable
{
    public static IReadOnlyList<CityMethod> Rows { get; } =
    [
        new(DistrictMethod.Name, setup => DistrictMethod.Stages(setup.City, setup.Terrain, setup.Width, setup.Terms))
        {
            Check = AssignmentSystem.CheckSize,
            OwnSettings = ["core", "core-diameter", "min-distance", "candidate-factor", "streets"],
            StoryOf = DistrictMethod.StoryOf,
            MegabytesPerSquareKilometre = 0.9,
        },
        new(PlannedMethod.Name, setup => PlannedMethod.Stages(setup.City, setup.Terrain, setup.Inputs))
        {
            Check = ShareChecks.CheckSettings,
            ModelChanges = PlannedMethod.Uses,
            OwnSettings = [.. PlanOptions.All.Select(option => option.Name)],
            Fit = PlannedMethod.Fit,
            StoryOf = PlannedMethod.StoryOf,
        },
        CityMethod.FoundedBy(HistoryMethod.Kind) with
        {
            Check = AssignmentSystem.CheckSize,
            OwnSettings = ["core", HistoryMethod.ErasOption, "history.neighbours"],
        },
    ];
}
