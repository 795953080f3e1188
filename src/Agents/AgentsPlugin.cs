namespace Cityloom.Agents;

/// <summary>Offers the method and growth system "agents": developers that build a town, after Lechner and others.</summary>
public sealed class AgentsPlugin : IPlugin
{
    /// <inheritdoc/>
    public void Register(Extensions extensions) => extensions.AddGrowth(
        new GrowthKind(
            "agents",
            "Developers of homes, shops, industry and parks each look for the land that is worth most to them, and build where it pays. "
            + "Road builders open more land, link the streets, and raise some to main roads.",
            step => new AgentSystem(step))
        {
            CanFound = true,
            IgnoredSettings = ["block-scale"],
            MegabytesPerSquareKilometre = 4.5,
            Settings = AgentSettings.All,
            ModelChanges = LotPublisher.Uses,
            Brushes = Steering.Brushes,
        });
}
