using static System.FormattableString;

namespace Cityloom.Viewer;

/// <summary>What each stage does, for someone who is watching.</summary>
internal static class Stories
{
    public static (string Title, string Story) Of(Snapshot shown) => shown.Stage.Name switch
    {
        _ when shown.Stage.Growth is { Name: Systems.HistoryMethod.Name } history =>
            (Invariant($"{shown.Year}: the {shown.Era} era"), history.Summary),
        _ when shown.Stage.Growth is { } growth => (Invariant($"Year {shown.Year}: {growth.Name}"), growth.Summary),
        _ when shown.Timeline.IsFrozen => ("", "A plug-in helped to make it. To step through it, start the viewer with that --plugin."),
        _ when shown.Settings.Method == PlanSettings.Method && OfPlan(shown.Stage.Name) is { } planned => planned,
        "terrain" => (
            "The ground",
            "Each cell has a height and a type. Water, slopes and shores will decide where the city can spread, and who wants to be "
            + "where."),
        "limits" => (
            "The city limits",
            "The city may use the pale ground. Water, desert and high mountains are cut out, and the inner line encloses the core."),
        "highways" => (
            "The highways",
            "A ring goes round the core, and spokes lead out of town. They avoid slopes, and bridge rivers where that is cheap."),
        "assignment" => (
            "The list of districts",
            "There is room for a district on every four hectares. Each is given a land use by lot, with the odds of real cities. None "
            + "has a place yet."),
        "candidates" => (
            "The candidate places",
            "These points are scattered at random. The districts will now take turns, core first, and each takes the point that suits it "
            + "best."),
        "voronoi" => (
            "The ground is shared out",
            "Each district gets the ground that is nearer to it than to any other: a Voronoi diagram. The core and the outer city have "
            + "one each."),
        "tessellation" =>
            ("The districts' shapes", "Noise bends the straight edges, and the shapes are cut to the shore and to the city's edge."),
        "roads" when shown.Settings.Streets == "voronoi" =>
            ("The streets", "Every district edge becomes an arterial, and bridges join the banks."),
        "roads" => (
            "The streets",
            "Arterials come first, and bridge the rivers. Each quarter between them is then cut into blocks, in the pattern that suits "
            + "its use, its age and its slope."),
        "lots" => (
            "The blocks and lots",
            "Lots line the streets of each block. They take their use from the district beneath, with shops on corners and main "
            + "streets, and a small park here and there."),
        "buildings" => ("The buildings", "Each lot has the building of its kind."),
        var other => (Labels.Of(other), "A plug-in added this stage."),
    };

    private static (string Title, string Story)? OfPlan(string stage) => stage switch
    {
        "limits" => ("The city limits", "The city may use the pale ground. Water, desert and high mountains are cut out."),
        "population" => ("The draft of the population map", "The people are spread by the density model. Land uses will move them later."),
        "highways" => ("The highways", "A ring has the entrances, from which radials lead out of town. A large city gets more rings."),
        "arterials" => ("The arterials", "They keep to their pattern from the centre outward, and bridge the rivers."),
        "districts" =>
            ("The districts", "Each piece of land between highways and arterials is a district, with its people from the draft."),
        "distributors" => (
            "The distributors",
            "They divide each district into neighbourhoods, closely where commerce dominates it and widely where industry does."),
        "roads" => ("The local streets", "Each neighbourhood is cut into blocks, in the pattern that suits its main use."),
        "lots" =>
            ("The blocks and lots", "Each block gets one of its neighbourhood's uses, by how well it suits it, and is cut into lots."),
        "buildings" => ("The buildings", "Each home has the floors that its people need."),
        _ => null,
    };
}
