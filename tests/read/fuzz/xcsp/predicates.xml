<!DOCTYPE instance SYSTEM "none.dtd"><instance>
<domains><domain name="D">0..9</domain></domains>
<variables><variable name="x[0]" domain="D"/><variable name="y" domain="D"/></variables>
<predicates><predicate name="P"><parameters>int A int B</parameters>
<expression><functional>or(eq(div(A,-2),mod(B,3)),not(lt(if(true,A,pow(B,2)),&#49;)))</functional><math><ci/></math>
</expression></predicate></predicates>
<constraints><constraint scope="x[0]" reference="P"><parameters><![CDATA[x[0] 4]]></parameters></constraint></constraints>
</instance>
