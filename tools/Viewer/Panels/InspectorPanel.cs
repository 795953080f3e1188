using Avalonia.Controls;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>Lists the components of the entities that were clicked.</summary>
internal sealed class InspectorPanel : StackPanel
{
    private readonly Session session;
    private IReadOnlyList<Finding>? listed;

    public InspectorPanel(Session session)
    {
        (this.session, Spacing) = (session, 18);
        session.Changed += () => Show(session.Shown?.Findings ?? []);
        Show([]);
    }

    private static StackPanel Describe(Finding finding) => Column(7, [
        Text(finding.Title, 14, bold: true),
        .. finding.Reason is null ? [] : new[] { Text(finding.Reason) },
        .. finding.Components.Select(component => Column(1, [
            Text(component.Name, 12, Accent, bold: true),
            .. component.Fields.Select(field => Columns("*,Auto", Note(field.Name), Text(field.Value, 12))),
        ])),
    ]);

    private void Show(IReadOnlyList<Finding> findings)
    {
        if (ReferenceEquals(findings, listed) || (findings.Count == 0 && listed?.Count == 0))
            return;
        listed = findings;
        Children.Clear();
        Children.AddRange(
            findings.Count > 0
                ? [.. findings.Select(finding => finding.Shares).OfType<DistrictPin>().Select(pin => PinEditor.For(session, pin)),
                    .. findings.Select(Describe)]
                : [Note("Click a district, a candidate, a road or the ground to see what it is made of.")]);
    }
}
