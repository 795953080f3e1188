using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Tells a user where a city has less highway than was asked for.</summary>
internal static class HighwayNotes
{
    public const string NoWayOut = "water or steep ground leaves no separate way to the map's edge or a harbour";

    /// <summary>A line is closed if its ends are less than this many metres apart.</summary>
    private const double ClosedMetres = 1;

    /// <param name="city">The city.</param>
    /// <param name="built">The radial highways that it has.</param>
    /// <param name="asked">Those that were asked for. There is a note only if they are more.</param>
    /// <param name="cause">Why the others are missing.</param>
    /// <param name="remedy">What would help.</param>
    public static void OnRadials(CityLayout city, int built, int asked, string cause, string remedy)
    {
        if (built < asked)
            city.Note("highways", Invariant($"The city has {built} of the {asked} radial highways asked for, because {cause}. {remedy}"));
    }

    /// <param name="city">The city.</param>
    /// <param name="arcs">The pieces of its ring that were built. There is a note unless they are one closed line.</param>
    /// <param name="obstacles">What may be in the way.</param>
    public static void OnRing(CityLayout city, List<Vec2[]> arcs, string obstacles)
    {
        if (arcs is [var only] && only[0].DistanceTo(only[^1]) < ClosedMetres)
            return;
        string what = arcs.Count == 0 ? "There is no ring highway" : "The ring highway is not closed";
        city.Note("ring highway", $"{what}, because {obstacles} is in its way. Another --core-diameter or --center may make room.");
    }
}
