using static System.FormattableString;

namespace Cityloom.Viewer;

/// <summary>What each stage does, for someone who is watching.</summary>
internal static class Stories
{
    public static (string Title, string Story) Of(Snapshot shown)
    {
        if (shown.Stage.Growth is { } growth)
        {
            string title = growth.HasEras
                ? Invariant($"{shown.Year}: the {shown.Era} era")
                : Invariant($"Year {shown.Year}: {growth.Name}");
            return (title, growth.Summary);
        }
        if (shown.Timeline.WhyFrozen is { } why)
            return ("", why);
        return shown.Recipe.Extensions.Method(shown.Settings.Method).StoryOf(shown.Stage.Name) ?? OfCommonStage(shown);
    }

    private static (string Title, string Story) OfCommonStage(Snapshot shown) => shown.Stage.Name switch
    {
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
}
