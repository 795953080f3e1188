using static System.FormattableString;

namespace Cityloom.Agents;

/// <summary>Tells when a town has grown enough, and when it never will.</summary>
internal sealed class Targets
{
    /// <summary>How far a use's share may be from its target. From 0.01 to 0.1.</summary>
    private const double Tolerance = 0.03;

    /// <summary>The years without growth after which a town counts as stopped. From 20 to 100.</summary>
    private const int LongestStall = 40;

    /// <summary>A town has grown when its parcels exceed their earlier most by this factor. From 1 to 1.01.</summary>
    private const double LeastGrowth = 1.002;

    /// <summary>The least buildable land on which a town can be founded, in patches.</summary>
    private const int FewestPatches = 40;

    /// <summary>A stopped town with this share of hillside is finished as it stands, and is no error. From 0.05 to 0.3.</summary>
    private const double HillyShare = 0.1;

    private readonly Town town;
    private readonly CityLayout city;

    public Targets(Town town, CityLayout city)
    {
        this.town = town;
        this.city = city;
        Recount();
    }

    /// <summary>A town that has stopped short is finished too, unless <see cref="Review"/> has refused it.</summary>
    public bool IsFinished => AreMet || town.Record.Stalled >= LongestStall;

    /// <summary>While a town is being founded, its world has roads or lots only if an edit has put them there.</summary>
    private bool WasEdited => town.World.CountEntities(new QueryDescription().WithAny<Road, Lot>()) > 0;

    private bool IsHilly => Enumerable.Range(0, town.Land.Grid.Count)
        .Count(patch => town.Counted[patch] && town.Land.Grades.IsHillside(town.Land.CentreOf(patch)))
        >= HillyShare * town.Counted.Buildable;

    private bool AreMet =>
        Filled >= town.Settings.Fill && Shares.Zip(town.Settings.Shares, (has, wants) => Math.Abs(has - wants)).Max() <= Tolerance;

    private double Filled => (town.Counted.InParcels + town.Counted.InRoads) / (double)Math.Max(1, town.Counted.Buildable);

    private IEnumerable<double> Shares => town.Settings.Shares.Select((_, use) => town.Totals.ShareOf((Use)use));

    public static InputException NoGround(CityLayout city) => new(
        $"{city.Settings.Terrain}: the site is all water, steep or forbidden ground, or reserved, so the agents have no land to build on. "
        + "Move it with --center, or reserve less.");

    public void Recount() => town.Counted.Recount(town);

    public void CheckGround()
    {
        if (town.Counted.Buildable < FewestPatches)
            throw NoGround(city);
    }

    public void Review(GrowthStep step)
    {
        ref var record = ref town.Record;
        if (town.Counted.InParcels > record.MostDeveloped * LeastGrowth)
        {
            record.MostDeveloped = town.Counted.InParcels;
            record.Stalled = 0;
        }
        else
        {
            record.Stalled++;
        }
        if (!step.IsFounding || record.Stalled < LongestStall || AreMet)
            return;

        static string Percents(params IEnumerable<double> shares) =>
            string.Join(", ", shares.Select(share => Invariant($"{100 * share:0}%")));
        if (IsHilly || WasEdited)
        {
            string cause = IsHilly ? "the slopes leave no way for more streets" : "what was edited leaves no room for more";
            string remedy = IsHilly ? "move the site" : "edit less";
            step.Note(
                "agents' growth",
                $"The town stopped growing with {Percents(Filled)} of the buildable land developed and shares of {Percents(Shares)}, "
                + $"because {cause}. Lower --agents.fill, or {remedy}.");
            return;
        }
        if (Filled < town.Settings.Fill)
        {
            throw InputException.InSetting(
                "agents.fill",
                Invariant($"{town.Settings.Fill} cannot be met. The town stopped growing with {Percents(Filled)} of the ")
                + "buildable land developed, since no road or parcel fits or pays elsewhere. Ask for less, or loosen the steering.");
        }
        throw InputException.InSetting(
            "agents.shares",
            $"homes, commerce and industry cannot have {Percents(town.Settings.Shares)} of their land here. They stopped "
            + $"at {Percents(Shares)}. Ask for those, or a larger --diameter.");
    }
}
