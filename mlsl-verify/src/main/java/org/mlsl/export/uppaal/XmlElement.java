package org.mlsl.export.uppaal;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** An XML element that is being built, with either text or children. */
public final class XmlElement {
  private final String name;
  private final Map<String, String> attributes = new LinkedHashMap<>();
  private final List<XmlElement> children = new ArrayList<>();
  private String text = "";

  public XmlElement(String name) {
    this.name = name;
  }

  XmlElement with(String attribute, String value) {
    attributes.put(attribute, value);
    return this;
  }

  public XmlElement at(EllipseLayout.Point point) {
    return with("x", Long.toString(Math.round(point.x())))
        .with("y", Long.toString(Math.round(point.y())));
  }

  public XmlElement text(String content) {
    text = content;
    return this;
  }

  public XmlElement add(XmlElement child) {
    children.add(child);
    return this;
  }

  /** Writes a document of which this is the root. */
  public String document(String doctype) {
    StringWriter out = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      xml.writeStartDocument("utf-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeDTD(doctype);
      write(xml, "\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("a string cannot be written", e);
    }
    return out + "\n";
  }

  private void write(XMLStreamWriter xml, String indent) throws XMLStreamException {
    xml.writeCharacters(indent);
    boolean empty = children.isEmpty() && text.isEmpty();
    if (empty) {
      xml.writeEmptyElement(name);
    } else {
      xml.writeStartElement(name);
    }
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      xml.writeAttribute(attribute.getKey(), attribute.getValue());
    }
    for (XmlElement child : children) {
      child.write(xml, indent + "  ");
    }
    if (!empty) {
      xml.writeCharacters(children.isEmpty() ? text : indent);
      xml.writeEndElement();
    }
  }
}
