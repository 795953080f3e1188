using Cityloom.City;
using Cityloom.Systems;

namespace Suburbs;

/// <summary>Offers the growth system "suburbs".</summary>
public sealed class SuburbsPlugin : IPlugin
{
    /// <inheritdoc/>
    public void Register(Extensions extensions) => extensions.AddGrowth(
        new GrowthKind("suburbs", "Each year a developer builds an estate beside a highway.", _ => new Estates())
        {
            Settings = [Estates.Depth],
            ModelChanges = """{ "uses": { "estate": { "label": "Estate", "category": "residential", "colour": "#f2a97e" } } }""",
        });
}

/// <summary>Marks a district that this plug-in built. The inspector shows it, and .city files keep it.</summary>
/// <param name="Commute">The straight way from its gate to the centre, in kilometres.</param>
[Stored("suburbs.estate")]
public record struct Estate(double Commute);
