using Reefer.Models.Components;
using Reefer.Models.Systems;

namespace Reefer.Cli.Lab;

/// <summary>
/// A system's structure as a graph. Nearly every component touches the outside, so those connections stand in its box and are not lines.
/// Mass and heat may pass either way between a port and a node, so only a line that is merely read has an arrow.
/// </summary>
internal sealed class Diagram(ComponentSystem system)
{
    private IEnumerable<Component> Boxes => system.Components.Where(component => component is not Boundary);

    private IEnumerable<(string From, string To, string Label, Link Kind)> Lines =>
        from port in system.Connections
        let node = port.Target!
        where node.Owner is not Boundary
        select port.Sends
            ? (port.Owner.Name, node.Owner.Name, node.Name, node is Inlet or GasOutlet or TwoPhase or Pool ? Link.Refrigerant : Link.Heat)
            : (node.Owner.Name, port.Owner.Name, node.Name, Link.Reading);

    public IEnumerable<string> Mermaid() =>
    [
        "flowchart TB",
        .. Boxes.Select(box => box.States.Count > 0
            ? $"  {box.Name}[\"{Label(box, "<br>")}\"]"
            : $"  {box.Name}(\"{Label(box, "<br>")}\")"),
        .. Lines.Select(line =>
            $"  {line.From} {line.Kind switch { Link.Refrigerant => "===", Link.Heat => "---", _ => "-.->" }}|{line.Label}| {line.To}"),
    ];

    public IEnumerable<string> Dot() =>
    [
        "digraph reefer {",
        "  node [shape=box, fontname=sans, fontsize=11];",
        "  edge [fontname=sans, fontsize=10];",
        .. Boxes.Select(box => $"  {box.Name} [label=\"{Label(box, "\\n")}\", style={(box.States.Count > 0 ? "filled" : "rounded")}];"),
        .. Lines.Select(line => $"  {line.From} -> {line.To} [label=\" {line.Label}\", " + line.Kind switch
        {
            Link.Refrigerant => "dir=none, penwidth=2.5, color=\"#0072B2\"];",
            Link.Heat => "dir=none, color=\"#D55E00\"];",
            _ => "style=dashed, color=gray40];",
        }),
        "}",
    ];

    private static string Label(Component box, string newLine)
    {
        var states = box.States.Count(state => !state.IsTally);
        var outside = box.Ports.Where(port => port.Target!.Owner is Boundary).Select(port => port.Target!.Name).ToList();
        return box.Name
            + (states > 0 ? $"{newLine}{states} state{(states > 1 ? "s" : "")}" : "")
            + (outside.Count > 0 ? $"{newLine}outside: {string.Join(", ", outside)}" : "");
    }

    private enum Link
    {
        Refrigerant,
        Heat,
        Reading,
    }
}
